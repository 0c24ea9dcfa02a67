-- Foldable and Traversable, for a new type and the standard ones.
import Data.Foldable
import Data.Traversable

data Rose a = Rose a [Rose a] deriving Show
instance Functor Rose where fmap = fmapDefault
instance Foldable Rose where foldr f z (Rose x kids) = f x (foldr (flip (foldr f)) z kids)
instance Traversable Rose where traverse f (Rose x kids) = Rose <$> f x <*> traverse (traverse f) kids

tree = Rose 1 [Rose 2 [Rose 3 []], Rose 4 []]

main = do
  print (toList tree, sum tree, length tree, 3 `elem` tree, foldl (-) 0 tree, foldr1 (-) tree)
  print (concatMap show tree, find even tree, all (> 0) tree, null tree)
  print (mapAccumL (\total x -> (total + x, total)) 0 tree)
  print (length (Just 1), sum ('a', 2), concat (Just "x"), maximum (Right 3))
  print (sequenceA [Just 1, Nothing], sequence (Just "ab"), asum [Nothing, Just 2])
  for_ (Just 'j') print
  mapM (\x -> x * 2 <$ print x) tree >>= print

-- prints: ([1,2,3,4],10,4,True,-10,-2)
-- prints: ("1234",Just 2,True,False)
-- prints: (10,Rose 0 [Rose 1 [Rose 3 []],Rose 6 []])
-- prints: (1,2,"x",3)
-- prints: (Nothing,[Just 'a',Just 'b'],Just 2)
-- prints: 'j'
-- prints: 1
-- prints: 2
-- prints: 3
-- prints: 4
-- prints: Rose 2 [Rose 4 [Rose 6 []],Rose 8 []]
