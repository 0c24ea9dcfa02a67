module Data.Tree
  (Tree (..), Forest, flatten, levels, foldTree, unfoldTree, unfoldForest, drawTree, drawForest) where

import Base

data Tree a = Node { rootLabel :: a, subForest :: [Tree a] } deriving (Eq, Ord, Show, Read)
type Forest a = [Tree a]

instance Functor Tree where
  fmap f (Node a trees) = Node (f a) (map (fmap f) trees)

instance Applicative Tree where
  pure a = Node a []
  (<*>) = ap

instance Monad Tree where
  Node a trees >>= f = case f a of Node b more -> Node b (more ++ map (>>= f) trees)

instance Foldable Tree where
  foldr f z (Node a trees) = f a (foldr (flip (foldr f)) z trees)

instance Traversable Tree where
  traverse f (Node a trees) = liftA2 Node (f a) (traverse (traverse f) trees)

flatten :: Tree a -> [a]
flatten = toList

levels :: Tree a -> [[a]]
levels tree = map (map rootLabel) (takeWhile (not . null) (iterate (concatMap subForest) [tree]))

foldTree :: (a -> [b] -> b) -> Tree a -> b
foldTree f (Node a trees) = f a (map (foldTree f) trees)

unfoldTree :: (b -> (a, [b])) -> b -> Tree a
unfoldTree f seed = let (a, seeds) = f seed in Node a (unfoldForest f seeds)

unfoldForest :: (b -> (a, [b])) -> [b] -> [Tree a]
unfoldForest = map . unfoldTree

drawTree :: Tree String -> String
drawTree = unlines . drawn

drawForest :: [Tree String] -> String
drawForest = unlines . map drawTree

drawn :: Tree String -> [String]
drawn (Node label trees) = lines label ++ branches trees
  where
    branches [] = []
    branches [tree] = branch "`- " "   " tree
    branches (tree : rest) = branch "+- " "|  " tree ++ branches rest
    branch first others tree = "|" : zipWith (++) (first : repeat others) (drawn tree)
