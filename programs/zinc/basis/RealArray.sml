structure RealArray =
struct
  open Array
  type elem = real
  type array = real array
  type vector = real vector
end
