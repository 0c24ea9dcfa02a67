-- Unary minus has the precedence of binary minus.
f x = x * 2

main = putStr (unlines
  [ show [- 2 ^ 2, (-2) ^ 2, - 7 `mod` 3, (-7) `mod` 3, -1 + 2, - 1 - 1, - f 3]
  , show [3 - (-2), -(-4), negate 5, subtract 1 5, (subtract 1) 0, (-) 1 5, (- 1)]
  , show (1 == -1, -1 < 0, -1 : [-2], let x = 5 in x -1, if True then -1 else -2)
  , show [-8191 - 1, 8191]
  ])

-- prints: [-4,4,-1,2,1,-2,-6]
-- prints: [5,4,-5,4,-1,-4,-1]
-- prints: (False,True,[-1,-2],4,-1)
-- prints: [-8192,8191]
