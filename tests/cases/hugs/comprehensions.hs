-- Generators, filters, local definitions, and patterns that skip what does not match.
main = putStr (unlines
  [ show [(x, y) | x <- [1, 2], y <- "ab"]
  , show [(x, y) | x <- [1 .. 4], odd x, y <- [x .. 4], x + y > 3]
  , show [z | x <- [1 .. 3], let y = x * x
                                 z = y + x, z > 2]
  , show ([x | Just x <- [Just 1, Nothing, Just 3]], [x | (x, 'a') <- zip [1 ..] "aba"])
  , show ([1 | True], [1 | False], [0 | _ <- "ab"], [x | [x] <- [[], [1], [2, 3]]])
  , show [[x * y | y <- [1 .. x]] | x <- [1 .. 3]]
  , show (take 3 [x | x <- [1 ..], let y = 3 in x `mod` y == 0], [1 | ~(Just _) <- [Nothing]])
  , show [f 1 | n <- [1, 2], let f 0 = n; f k = 10 * f (k - 1)]
  ])

-- prints: [(1,'a'),(1,'b'),(2,'a'),(2,'b')]
-- prints: [(1,3),(1,4),(3,3),(3,4)]
-- prints: [6,12]
-- prints: ([1,3],[1,3])
-- prints: ([1],[],[0,0],[1])
-- prints: [[1],[2,4],[3,6,9]]
-- prints: ([3,6,9],[1])
-- prints: [10,20]
