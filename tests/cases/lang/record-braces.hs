-- Between a record's braces, indentation means nothing.
-- prints: Point {x = 3, y = 2}
data Point = Point {
  x :: Int,
  y :: Int
} deriving Show

origin = Point {
x = 1, y = 2
}

main = do
  print origin {
  x = 3
  }
