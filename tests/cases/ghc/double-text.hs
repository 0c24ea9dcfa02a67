-- Showing gives the shortest digits that read back, and reading gives the nearest number.
-- flags: --word 32
main = do
  print [0.1, 0.1 + 0.2, 1 / 3, 0.09, 100, 9999999, 1e7, 1e23, 123456.789e3]
  print [5.0e-324, 2.2250738585072014e-308, 1.7976931348623157e308]
  print [0 / 0, 1 / 0, -1 / 0, -0.0, 1e400]
  print (Just (-0.0), Just (-1.5))
  print [0.1, 1 / 3, 16777217, 3.4028235e38, 1e-45, 0.1 + 0.2 :: Float]
  print (realToFrac (0.1 :: Float) :: Double)
  print (map read ["3", "-2.5", "1e-3", " 6.02E23 ", "NaN", "-Infinity", "9007199254740993"] :: [Double])
  let nan = 0 / 0 :: Double
  print (nan == nan, nan < 1, nan > 1, compare nan 1, isNaN nan, isInfinite (1 / 0))
  print (0 == -0.0, isNegativeZero (-0.0))

-- prints: [0.1,0.30000000000000004,0.3333333333333333,9.0e-2,100.0,9999999.0,1.0e7,9.999999999999999e22,1.23456789e8]
-- prints: [5.0e-324,2.2250738585072014e-308,1.7976931348623157e308]
-- prints: [NaN,Infinity,-Infinity,-0.0,Infinity]
-- prints: (Just (-0.0),Just (-1.5))
-- prints: [0.1,0.33333334,1.6777216e7,3.4028235e38,1.0e-45,0.3]
-- prints: 0.10000000149011612
-- prints: [3.0,-2.5,1.0e-3,6.02e23,NaN,-Infinity,9.007199254740992e15]
-- prints: (False,False,False,GT,True,True)
-- prints: (True,True)
