-- Conversions between Double and the exact types, and ranges of Double.
-- flags: --word 32
main = do
  let xs = [-2.5, -1.5, -0.4, 0.5, 1.5, 2.5, 2.6] :: [Double]
  mapM_ (\f -> print (map f xs)) [round, truncate, floor, ceiling]
  print (properFraction (-3.75) :: (Int, Double))
  print (round 1e18 :: Int, floor 1e25, fromInteger (2 ^ 53 + 2) :: Double)
  print (toRational 0.1, fromRational (22 / 7) :: Double)
  print (decodeFloat 1.5, encodeFloat 3 (-2), significand 8, exponent 8, scaleFloat 3 1)
  print [1.0 .. 3.5]
  print [0, 0.25 .. 1]
  print [0.1, 0.2 .. 0.5]
  print ([3, 2 .. 0.6], take 2 [0.5 ..], succ 1.5, fromEnum 3.9)

-- prints: [-2,-2,0,0,2,2,3]
-- prints: [-2,-1,0,0,1,2,2]
-- prints: [-3,-2,-1,0,1,2,2]
-- prints: [-2,-1,0,1,2,3,3]
-- prints: (-3,-0.75)
-- prints: (1000000000000000000,10000000000000000905969664,9.007199254740994e15)
-- prints: (3602879701896397 % 36028797018963968,3.142857142857143)
-- prints: ((6755399441055744,-52),0.75,0.5,4,8.0)
-- prints: [1.0,2.0,3.0,4.0]
-- prints: [0.0,0.25,0.5,0.75,1.0]
-- prints: [0.1,0.2,0.30000000000000004,0.4,0.5]
-- prints: ([3.0,2.0,1.0],[0.5,1.5],2.5,3)
