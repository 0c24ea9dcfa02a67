structure Substring =
struct
  abstype substring = Part of string * int * int
  with
    fun base (Part part) = part
    fun substring (s, start, count) =
      if start < 0 orelse count < 0 orelse count > size s - start then raise Subscript else Part (s, start, count)
  end

  fun full s = substring (s, 0, size s)
  fun extract (s, start, count) = substring (s, start, getOpt (count, size s - start))
  fun string part = String.substring (base part)
  fun size part = #3 (base part)
  fun isEmpty part = size part = 0

  fun slice (part, from, count) =
    let val (s, start, length) = base part
        val count = getOpt (count, length - from)
    in if from < 0 orelse count > length - from then raise Subscript else substring (s, start + from, count) end

  fun sub (part, i) =
    let val (s, start, length) = base part
    in if i < 0 orelse i >= length then raise Subscript else String.sub (s, start + i) end

  fun splitAt (part, i) = (slice (part, 0, SOME i), slice (part, i, NONE))
  fun triml n part = if n < 0 then raise Subscript else slice (part, Int.min (n, size part), NONE)
  fun trimr n part = if n < 0 then raise Subscript else slice (part, 0, SOME (Int.max (size part - n, 0)))
  fun first part = if isEmpty part then NONE else SOME (sub (part, 0))
  fun getc part = if isEmpty part then NONE else SOME (sub (part, 0), triml 1 part)

  fun splitl wanted part =
    let fun stop i = if i < size part andalso wanted (sub (part, i)) then stop (i + 1) else i
    in splitAt (part, stop 0) end
  fun splitr wanted part =
    let fun start i = if i > 0 andalso wanted (sub (part, i - 1)) then start (i - 1) else i
    in splitAt (part, start (size part)) end
  fun takel wanted part = #1 (splitl wanted part)
  fun dropl wanted part = #2 (splitl wanted part)
  fun taker wanted part = #2 (splitr wanted part)
  fun dropr wanted part = #1 (splitr wanted part)

  fun isPrefix s part = String.size s <= size part andalso string (slice (part, 0, SOME (String.size s))) = s
  fun isSuffix s part = String.isSuffix s (string part)
  fun isSubstring s part = String.isSubstring s (string part)
  fun position s part =
    let fun from i = if i = size part orelse isPrefix s (triml i part) then i else from (i + 1)
    in splitAt (part, from 0) end

  fun fields isSeparator part =
    let val (field, rest) = splitl (not o isSeparator) part
    in field :: (if isEmpty rest then [] else fields isSeparator (triml 1 rest)) end
  fun tokens isSeparator part = List.filter (not o isEmpty) (fields isSeparator part)

  fun explode part = String.explode (string part)
  fun concat parts = String.concat (map string parts)
  fun concatWith separator parts = String.concatWith separator (map string parts)
  fun compare (a, b) = String.compare (string a, string b)
  fun translate f part = String.translate f (string part)
  fun app f part = List.app f (explode part)
  fun foldl f result part = List.foldl f result (explode part)
  fun foldr f result part = List.foldr f result (explode part)
end
