-- Int arithmetic that overflows wraps at 64 bits.
import Data.Char (ord)

hash :: String -> Int
hash = foldl (\h c -> h * 33 + ord c) 5381

main = do
  print (maxBound + 1 :: Int)
  print (minBound - 1 :: Int)
  print (negate minBound :: Int, abs minBound :: Int)
  print (product [1 .. 25 :: Int])
  print (2 ^ 64 :: Int, 3 ^ 50 :: Int)
  print (hash "the quick brown fox jumps")

-- prints: -9223372036854775808
-- prints: 9223372036854775807
-- prints: (-9223372036854775808,-9223372036854775808)
-- prints: 7034535277573963776
-- prints: (0,6048575297968530377)
-- prints: 1202165795093444487
