-- Where a plainer definition would differ from GHC's.
-- flags: --word 32
import Data.List

divides a b = if mod a b == 0 then GT else if mod b a == 0 then LT else EQ

main = do
  print (nubBy (\a b -> a + 1 == b) [1, 2, 3, 4, 2], unionBy (\a b -> a + 1 == b) [9] [1, 2, 3])
  print (map (sortBy divides) ([] : [1] : take 16 (permutations [12, 3, 5, 6, 2])))
  print (take 3 (unwords ("abc" : undefined)), intersect [1 ..] [], intersect [] undefined :: String)
  print (map fromInteger [2 ^ 53 + 3, 2 ^ 63 - 1, 2 ^ 64 - 1, 1 - 10 ^ 25, 2 ^ 1024 - 1, 2 ^ 1024] :: [Double])
  print (9999999999999999999999999 :: Double, fromRational (10 ^ 25 - 1) :: Double, encodeFloat (2 ^ 70 - 1) (-3) :: Double)

-- prints: ([1,3],[9,1,3])
-- prints: [[],[1],[3,2,12,5,6],[3,2,12,5,6],[5,3,2,6,12],[3,5,2,6,12],[5,3,2,6,12],[2,12,5,3,6],[2,6,5,3,12],[5,3,2,6,12],[5,3,2,6,12],[3,2,6,5,12],[3,2,6,5,12],[3,5,2,6,12],[3,6,12,5,2],[3,6,12,5,2],[3,6,12,5,2],[3,6,12,5,2]]
-- prints: ("abc",[],"")
-- prints: [9.007199254740996e15,9.223372036854776e18,1.844674407370955e19,-9.999999999999999e24,1.7976931348623157e308,Infinity]
-- prints: (1.0e25,1.0e25,1.475739525896764e20)
