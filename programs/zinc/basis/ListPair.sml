structure ListPair =
struct
  exception UnequalLengths

  local
    (* `ending` is given what is left of the two lists, when one is empty. *)
    fun fold ending f result (x :: xs) (y :: ys) = fold ending f (f (x, y, result)) xs ys
      | fold ending _ result xs ys = (ending (null xs andalso null ys) : unit; result)
    fun even isEven = if isEven then () else raise UnequalLengths
  in
    fun foldl f result (xs, ys) = fold ignore f result xs ys
    fun foldlEq f result (xs, ys) = fold even f result xs ys
  end

  fun map f lists = rev (foldl (fn (x, y, earlier) => f (x, y) :: earlier) [] lists)
  fun mapEq f lists = rev (foldlEq (fn (x, y, earlier) => f (x, y) :: earlier) [] lists)
  fun app f lists = foldl (fn (x, y, ()) => f (x, y)) () lists
  fun appEq f lists = foldlEq (fn (x, y, ()) => f (x, y)) () lists
  fun zip lists = map (fn pair => pair) lists
  fun zipEq lists = mapEq (fn pair => pair) lists
  fun unzip pairs = List.foldr (fn ((x, y), (xs, ys)) => (x :: xs, y :: ys)) ([], []) pairs
  fun foldr f result lists = List.foldr (fn ((x, y), later) => f (x, y, later)) result (zip lists)
  fun foldrEq f result lists = List.foldr (fn ((x, y), later) => f (x, y, later)) result (zipEq lists)

  fun all wanted (x :: xs, y :: ys) = wanted (x, y) andalso all wanted (xs, ys)
    | all _ _ = true

  fun exists wanted (x :: xs, y :: ys) = wanted (x, y) orelse exists wanted (xs, ys)
    | exists _ _ = false

  fun allEq wanted (x :: xs, y :: ys) = wanted (x, y) andalso allEq wanted (xs, ys)
    | allEq _ (xs, ys) = null xs andalso null ys
end
