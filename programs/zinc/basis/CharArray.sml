structure CharArray =
struct
  open Array
  fun copyVec {src, dst, di} = Array.copyVec {src = Vector.fromList (explode src), dst = dst, di = di}
  fun vector a = implode (foldr op :: [] a)

  type elem = char
  type array = char array
  type vector = string
end
