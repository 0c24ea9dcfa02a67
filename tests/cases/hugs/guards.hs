-- When every guard fails, matching goes on with the next equation or alternative.
f (x : _) | x > big = "big"
          | x < negate big = "small"
  where big = 10
f [_, y] | even y = "even"
f xs | null xs = "empty"
f _ = "other"

g m = case m of
  Just n | n == limit -> 1
         | half > limit -> 2
    where half = n `div` 2
  Just 0 -> 3
  _ | m == Nothing -> 4
  _ -> 5
  where limit = 3

nested a b = case a of
  1 | case b of { 0 -> False; _ -> True } -> 'x'
  _ -> 'y'

constant | 1 > 2 = 1
         | otherwise = 2

main = putStr (unlines
  [ unwords (map f [[11], [-11], [1, 2], [1, 3], []])
  , show (map g [Just 3, Just 8, Just 0, Nothing, Just 1])
  , show (nested 1 0, nested 1 1, constant)
  ])

-- prints: big small even other empty
-- prints: [1,2,3,4,5]
-- prints: ('y','x',2)
