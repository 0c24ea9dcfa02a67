structure List =
struct
  datatype list = datatype list
  exception Empty = Empty
  val null = null and length = length and hd = hd and tl = tl and rev = rev and op @ = op @
  val app = app and map = map and foldl = foldl and foldr = foldr

  fun last [] = raise Empty
    | last [x] = x
    | last (_ :: xs) = last xs

  fun getItem [] = NONE
    | getItem (x :: xs) = SOME (x, xs)

  local
    fun without 0 xs = xs
      | without _ [] = raise Subscript
      | without n (_ :: xs) = without (n - 1) xs
    fun first 0 _ = []
      | first _ [] = raise Subscript
      | first n (x :: xs) = x :: first (n - 1) xs
  in
    fun drop (xs, n) = if n < 0 then raise Subscript else without n xs
    fun take (xs, n) = if n < 0 then raise Subscript else first n xs
    fun nth (xs, n) =
      case if n < 0 then [] else without n xs of
        [] => raise Subscript
      | x :: _ => x
  end

  fun revAppend (xs, ys) = foldl op :: ys xs
  fun concat lists = foldr op @ [] lists

  fun mapPartial _ [] = []
    | mapPartial f (x :: xs) =
        case f x of
          SOME y => y :: mapPartial f xs
        | NONE => mapPartial f xs

  fun find _ [] = NONE
    | find wanted (x :: xs) = if wanted x then SOME x else find wanted xs

  fun filter _ [] = []
    | filter wanted (x :: xs) = if wanted x then x :: filter wanted xs else filter wanted xs

  local
    fun split _ [] yes no = (rev yes, rev no)
      | split wanted (x :: xs) yes no =
          if wanted x then split wanted xs (x :: yes) no else split wanted xs yes (x :: no)
  in
    fun partition wanted xs = split wanted xs [] []
  end

  fun exists _ [] = false
    | exists wanted (x :: xs) = wanted x orelse exists wanted xs

  fun all _ [] = true
    | all wanted (x :: xs) = wanted x andalso all wanted xs

  local fun from i n f = if i = n then [] else f i :: from (i + 1) n f
  in fun tabulate (n, f) = if n < 0 then raise Size else from 0 n f end

  fun collate _ ([], []) = EQUAL
    | collate _ ([], _) = LESS
    | collate _ (_, []) = GREATER
    | collate compare (x :: xs, y :: ys) =
        case compare (x, y) of
          EQUAL => collate compare (xs, ys)
        | order => order
end
