module Data.Either (Either (..), either, lefts, rights, partitionEithers, isLeft, isRight, fromLeft, fromRight) where

import Base

foreign import prim lefts :: [Either a b] -> [a]
foreign import prim rights :: [Either a b] -> [b]

partitionEithers :: [Either a b] -> ([a], [b])
partitionEithers = foldr (either (\a ~(as, bs) -> (a : as, bs)) (\b ~(as, bs) -> (as, b : bs))) ([], [])

isLeft, isRight :: Either a b -> Bool
isLeft = either (const True) (const False)
isRight = not . isLeft

fromLeft :: a -> Either a b -> a
fromLeft none = either id (const none)

fromRight :: b -> Either a b -> b
fromRight none = either (const none) id
