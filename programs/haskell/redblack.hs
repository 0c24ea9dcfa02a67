-- Red-black trees. One Foldable instance gives them sum, length, maximum and the rest.
-- flags: --word 32

import Data.Foldable (foldl', toList)

data Colour = Red | Black
  deriving (Eq, Show)

data Tree a = Tip | Node Colour (Tree a) a (Tree a)
  deriving Show

instance Foldable Tree where
  foldMap _ Tip = mempty
  foldMap f (Node _ l x r) = foldMap f l <> f x <> foldMap f r

insert :: Ord a => Tree a -> a -> Tree a
insert tree new = paint Black (go tree)
  where
    go Tip = Node Red Tip new Tip
    go node@(Node colour l x r) = case compare new x of
      LT -> mend (Node colour (go l) x r)
      GT -> mend (Node colour l x (go r))
      EQ -> node

paint :: Colour -> Tree a -> Tree a
paint colour (Node _ l x r) = Node colour l x r
paint _ Tip = Tip

-- Rotates away a red node that has a red child.
mend :: Tree a -> Tree a
mend (Node Black l x r)
  | Node Red ll@(Node Red _ _ _) y lr <- l = Node Red (paint Black ll) y (Node Black lr x r)
  | Node Red rl y rr@(Node Red _ _ _) <- r = Node Red (Node Black l x rl) y (paint Black rr)
  | Node Red ll y (Node Red p z q) <- l = Node Red (Node Black ll y p) z (Node Black q x r)
  | Node Red (Node Red p z q) y rr <- r = Node Red (Node Black l x p) z (Node Black q y rr)
mend tree = tree

-- The number of black nodes on a path, if it is the same on every path.
blackHeight :: Tree a -> Maybe Int
blackHeight Tip = Just 0
blackHeight (Node colour l _ r) = do
  left <- blackHeight l
  right <- blackHeight r
  if left == right then Just (left + fromEnum (colour == Black)) else Nothing

main :: IO ()
main = do
  let numbers = foldl' insert Tip (take 200 (iterate (\x -> (x * 21 + 7) `mod` 499) (1 :: Int)))
  print (length numbers, sum numbers, maximum numbers, blackHeight numbers)
  putStrLn (toList (foldl' insert Tip "combinator graph reduction"))
  print (foldl' insert Tip [-1, 0, 1 :: Int])
