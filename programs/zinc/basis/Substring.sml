structure Substring =
struct
  type substring = substring
  type string = string
  type char = char

  val base = _primitive "identity" : substring -> string * int * int
  local val seal = _primitive "identity" : 'a -> substring
  in
    fun substring (part as (s, start, count)) =
      if start < 0 orelse count < 0 orelse count > size s - start then raise Subscript else seal part
  end

  fun full s = substring (s, 0, size s)
  fun extract (s, start, count) =
    if start < 0 then raise Subscript else substring (s, start, getOpt (count, size s - start))
  fun string part = String.substring (base part)
  fun size part = #3 (base part)
  fun isEmpty part = size part = 0

  fun slice (part, from, count) =
    let val (s, start, length) = base part
        val left = if from < 0 orelse from > length then raise Subscript else length - from
        val count = getOpt (count, left)
    in if count > left then raise Subscript else substring (s, start + from, count) end

  fun span (left, right) =
    let val (s, start, _) = base left
        val (other, from, count) = base right
        val stop = from + count
    in if s <> other orelse stop < start then raise Span else substring (s, start, stop - start) end

  fun sub (part, i) =
    let val (s, start, length) = base part
    in if i < 0 orelse i >= length then raise Subscript else String.sub (s, start + i) end

  fun splitAt (part, i) = (slice (part, 0, SOME i), slice (part, i, NONE))
  fun triml n = if n < 0 then raise Subscript else fn part => slice (part, Int.min (n, size part), NONE)
  fun trimr n =
    if n < 0 then raise Subscript else fn part => slice (part, 0, SOME (Int.max (size part - n, 0)))
  fun first part = if isEmpty part then NONE else SOME (sub (part, 0))
  fun getc part =
    case base part of
      (_, _, 0) => NONE
    | (s, start, count) => SOME (String.sub (s, start), substring (s, start + 1, count - 1))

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

  fun isPrefix s part = string (slice (part, 0, SOME (Int.min (String.size s, size part)))) = s
  fun isSuffix s part = string (slice (part, Int.max (size part - String.size s, 0), NONE)) = s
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
  fun collate compare (a, b) = String.collate compare (string a, string b)
  fun translate f part = String.translate f (string part)
  fun app f part = List.app f (explode part)
  fun foldl f result part = List.foldl f result (explode part)
  fun foldr f result part = List.foldr f result (explode part)
end
