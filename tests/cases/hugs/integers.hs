-- The prelude's functions on integers.
main = putStr (unlines
  [ show (map abs [-3, 0, 3], map signum [-3, 0, 3])
  , show (filter even [-3 .. 3], filter odd [-3 .. 3])
  , show [gcd 12 18, gcd (-12) 18, gcd 0 5, lcm 4 6, lcm (-4) 6, lcm 0 3]
  , show [0 ^ 0, 2 ^ 12, (-3) ^ 3, 90 ^ 2, 8191 ^ 1]
  , show [succ 1, pred 0, min 2 (-3), max 2 (-3)]
  , show (fromIntegral (length "ab") + 1, toInteger 3, fromInteger 4, 5 `asTypeOf` 6)
  , show (8191 > -8191, compare (-8000) 8000, 91 * 90, (-64) * 128)
  ])

-- prints: ([3,0,3],[-1,0,1])
-- prints: ([-2,0,2],[-3,-1,1,3])
-- prints: [6,6,5,12,12,0]
-- prints: [1,4096,-27,8100,8191]
-- prints: [2,-1,-3,2]
-- prints: (3,3,4,5)
-- prints: (True,LT,8190,-8192)
