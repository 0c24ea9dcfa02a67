structure CharVector =
struct
  type vector = string
  type elem = char

  val maxLen = String.maxSize
  val length = size and sub = String.sub and fromList = implode and concat = concat
  val map = String.map and collate = String.collate
  fun tabulate (n, f) = implode (List.tabulate (n, f))
  fun mapi f s = tabulate (size s, fn i => f (i, sub (s, i)))
  fun update (s, i, c) = (sub (s, i); concat [substring (s, 0, i), str c, String.extract (s, i + 1, NONE)])

  local fun items s = vector (explode s)
  in
    fun appi f s = Vector.appi f (items s)
    fun foldli f result s = Vector.foldli f result (items s)
    fun foldri f result s = Vector.foldri f result (items s)
    fun findi wanted s = Vector.findi wanted (items s)
  end

  fun app f s = List.app f (explode s)
  fun foldl f result s = List.foldl f result (explode s)
  fun foldr f result s = List.foldr f result (explode s)
  fun find wanted s = List.find wanted (explode s)
  fun exists wanted s = List.exists wanted (explode s)
  fun all wanted s = List.all wanted (explode s)
end
