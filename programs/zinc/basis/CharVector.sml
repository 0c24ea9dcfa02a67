structure CharVector =
struct
  type vector = string
  type elem = char

  val length = size and sub = String.sub and fromList = implode and concat = concat and map = String.map
  fun tabulate (n, f) = implode (List.tabulate (n, f))
  fun app f s = List.app f (explode s)
  fun foldl f result s = List.foldl f result (explode s)
  fun foldr f result s = List.foldr f result (explode s)
  fun find wanted s = List.find wanted (explode s)
  fun exists wanted s = List.exists wanted (explode s)
  fun all wanted s = List.all wanted (explode s)
end
