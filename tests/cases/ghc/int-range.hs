-- Int has 64 bits, and a conversion to it keeps the lowest 64.
import Data.Word

main = do
  print (minBound :: Int, maxBound :: Int)
  print (2 ^ 31 :: Int, 3037000499 * 3037000499 :: Int)
  print (product [1 .. 20 :: Int])
  print ([maxBound - 1 ..] :: [Int], [minBound + 1, minBound ..] :: [Int])
  print (fromInteger (2 ^ 64 + 7) :: Int, fromInteger (2 ^ 63) :: Int)
  print (fromIntegral (maxBound :: Word64) :: Int)
  print (toInteger (maxBound :: Int) + 1)
  print (minBound + maxBound :: Int, maxBound `div` 2 :: Int)

-- prints: (-9223372036854775808,9223372036854775807)
-- prints: (2147483648,9223372030926249001)
-- prints: 2432902008176640000
-- prints: ([9223372036854775806,9223372036854775807],[-9223372036854775807,-9223372036854775808])
-- prints: (7,-9223372036854775808)
-- prints: -1
-- prints: 9223372036854775808
-- prints: (-1,4611686018427387903)
