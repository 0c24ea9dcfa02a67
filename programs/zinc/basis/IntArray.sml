structure IntArray =
struct
  open Array
  type elem = int
  type array = int array
  type vector = int vector
end
