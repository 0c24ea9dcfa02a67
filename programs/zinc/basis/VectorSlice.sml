structure VectorSlice =
struct
  abstype 'a slice = Slice of 'a vector * int * int
  with
    fun base (Slice part) = part
    fun full v = Slice (v, 0, Vector.length v)
    fun subslice (Slice (v, start, length), from, count) =
      let val left = if from < 0 orelse from > length then raise Subscript else length - from
          val count = getOpt (count, left)
      in if count < 0 orelse count > left then raise Subscript else Slice (v, start + from, count) end
  end

  fun slice (v, from, count) = subslice (full v, from, count)
  fun length part = #3 (base part)
  fun isEmpty part = length part = 0
  fun sub (part, i) =
    let val (v, start, length) = base part
    in if i < 0 orelse i >= length then raise Subscript else Vector.sub (v, start + i) end
  fun getItem part = if isEmpty part then NONE else SOME (sub (part, 0), subslice (part, 1, NONE))

  fun foldli f result part =
    let fun up i result = if i = length part then result else up (i + 1) (f (i, sub (part, i), result))
    in up 0 result end
  fun foldri f result part =
    let fun down i result = if i < 0 then result else down (i - 1) (f (i, sub (part, i), result))
    in down (length part - 1) result end
  fun findi wanted part =
    let
      fun from i =
        if i = length part then NONE
        else let val found = (i, sub (part, i)) in if wanted found then SOME found else from (i + 1) end
    in
      from 0
    end

  fun foldl f result part = foldli (fn (_, x, earlier) => f (x, earlier)) result part
  fun foldr f result part = foldri (fn (_, x, later) => f (x, later)) result part
  fun appi f part = foldli (fn (i, x, ()) => f (i, x)) () part
  fun app f part = appi (fn (_, x) => f x) part
  fun mapi f part = Vector.tabulate (length part, fn i => f (i, sub (part, i)))
  fun map f part = mapi (fn (_, x) => f x) part
  fun vector part = map (fn x => x) part
  fun concat parts = Vector.concat (List.map vector parts)
  fun find wanted part = case findi (fn (_, x) => wanted x) part of SOME (_, x) => SOME x | NONE => NONE
  fun exists wanted part = isSome (find wanted part)
  fun all wanted part = not (exists (not o wanted) part)
  fun collate compare (a, b) = Vector.collate compare (vector a, vector b)
end
