-- show of numbers, lists, tuples and constructors, with parentheses where needed.
data Tree a = Leaf | Node (Tree a) a (Tree a) deriving Show

main = putStr (unlines
  [ show (0, -5, [-1, 2], (-3, ()), [[1], [], [2, 3]])
  , show (Just (-1), Just (Just Nothing :: Maybe (Maybe Int)), Just [-1], Just (1, -2))
  , show [Left 1, Right (Just 'a')]
  , show (Node (Node Leaf (-1) Leaf) 2 Leaf)
  , show (True, LT, (1, 2, 3, 4, 5))
  , unwords [showsPrec d (-1) "" | d <- [0, 7, 11]]
  , unwords [showsPrec 9 (Just 1) "", showsPrec 11 (Just 1) "", showsPrec 11 5 "", showsPrec 11 True ""]
  , (shows 1 . showChar ' ' . showParen True (showString "in") . showParen False (shows 2)) "!"
  ])

-- prints: (0,-5,[-1,2],(-3,()),[[1],[],[2,3]])
-- prints: (Just (-1),Just (Just Nothing),Just [-1],Just (1,-2))
-- prints: [Left 1,Right (Just 'a')]
-- prints: Node (Node Leaf (-1) Leaf) 2 Leaf
-- prints: (True,LT,(1,2,3,4,5))
-- prints: -1 (-1) (-1)
-- prints: Just 1 (Just 1) 5 True
-- prints: 1 (in)2!
