-- Nested patterns match from top to bottom and from left to right.
data T = L | N T Int T

shape (N (N _ a _) b L) = a + b
shape (N L b (N L c L)) = b * c
shape (N _ b _) = b
shape _ = 0

list [] = 0
list [_] = 1
list [a, b] = a + b
list whole@(a : rest@(_ : _)) = a + length whole * length rest

mixed (Just (Left (a, [b]))) _ = a + b
mixed _ () = 0

diagonal _ True False = 1
diagonal False _ True = 2
diagonal True False _ = 3
diagonal _ _ _ = 4

main = putStr (unlines
  [ show (map shape [N (N L 1 L) 2 L, N L 3 (N L 4 L), N L 5 L, L])
  , show (map list [[], [9], [2, 3], [1, 2, 3]])
  , show [mixed (Just (Left (1, [2]))) undefined, mixed (Just (Right 'a')) ()]
  , show [diagonal undefined True False, diagonal False False True, diagonal True False True]
  , show (diagonal True True True, (\(a, _) [b] (Just c) -> a + b + c) (1, 2) [3] (Just 4))
  ])

-- prints: [3,12,5,0]
-- prints: [0,1,5,7]
-- prints: [3,0]
-- prints: [1,2,3]
-- prints: (4,8)
