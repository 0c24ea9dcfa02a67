-- Derived equality and order: by constructor as declared, then by fields from the left.
import Data.List (sort)

data T = Z Int Int | Y | X T | W Char deriving (Eq, Ord, Show)

main = putStr (unlines
  [ show (sort [W 'b', X Y, Y, Z 2 1, X (Z 0 0), Z 1 2, W 'a', Z 1 (-1)])
  , show [X Y == X Y, X Y /= X (X Y), Z 1 2 == Z 1 3, Y <= Y, Y >= X Y, W 'a' > Y]
  , show [compare "ab" "abc", compare "b" "abc", compare "" "", compare [[2]] [[1, 3]]]
  , show [Nothing < Just 0, Left 9 < Right 0, False < True, LT < EQ, () == (), 'Z' < 'a']
  , show (compare (1, 'b') (1, 'a'), max (1, 2, 3) (1, 3, 0), min "b" "ab", maximum [Just 1, Nothing])
  , show ("" == tail "a", ['a', 'b'] == "ab")
  ])

-- prints: [Z 1 (-1),Z 1 2,Z 2 1,Y,X (Z 0 0),X Y,W 'a',W 'b']
-- prints: [True,True,False,True,False,True]
-- prints: [LT,GT,EQ,GT]
-- prints: [True,True,True,True,True,True]
-- prints: (GT,(1,3,0),"ab",Just 1)
-- prints: (True,True)
