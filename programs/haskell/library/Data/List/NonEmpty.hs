module Data.List.NonEmpty
  ( NonEmpty (..), nonEmpty, fromList, toList, singleton, (<|), cons, uncons, head, tail, last, init, length, (!!)
  , map, reverse, sort, sortBy, sortWith, nub, nubBy, intersperse, insert, scanl, scanr, iterate, repeat, cycle, inits, tails
  , take, drop, splitAt, takeWhile, dropWhile, span, break, filter, partition
  , group, groupBy, groupWith, groupAllWith, zip, zipWith, unzip
  ) where

import Base hiding
  ( toList, head, tail, last, init, length, (!!), map, reverse, scanl, scanr, iterate, repeat, cycle
  , take, drop, splitAt, takeWhile, dropWhile, span, break, filter, zip, zipWith, unzip )
import qualified Base
import qualified Data.List as List

infixl 9 !!
infixr 5 :|, <|

data NonEmpty a = a :| [a] deriving (Eq, Ord, Show, Read)

instance Semigroup (NonEmpty a) where
  (a :| as) <> bs = a :| (as ++ toList bs)

instance Functor NonEmpty where
  fmap = map

instance Applicative NonEmpty where
  pure = singleton
  (<*>) = ap

instance Monad NonEmpty where
  as >>= f = lifted (concatMap (toList . f)) as

instance Foldable NonEmpty where
  foldr f z = foldr f z . toList

instance Traversable NonEmpty where
  traverse f ~(a :| as) = liftA2 (:|) (f a) (traverse f as)

nonEmpty :: [a] -> Maybe (NonEmpty a)
nonEmpty [] = Nothing
nonEmpty (a : as) = Just (a :| as)

fromList :: [a] -> NonEmpty a
fromList [] = primFail "{call} is given an empty list"
fromList (a : as) = a :| as

toList, tail, init :: NonEmpty a -> [a]
toList ~(a :| as) = a : as
tail (_ :| as) = as
init = List.init . toList

lifted :: ([a] -> [b]) -> NonEmpty a -> NonEmpty b
lifted f = fromList . f . toList

singleton, repeat :: a -> NonEmpty a
singleton a = a :| []
repeat = fromList . List.repeat

(<|), cons, intersperse :: a -> NonEmpty a -> NonEmpty a
a <| as = a :| toList as
cons = (<|)
intersperse = lifted . List.intersperse

uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
uncons ~(a :| as) = (a, nonEmpty as)

head, last :: NonEmpty a -> a
head (a :| _) = a
last = List.last . toList

length :: NonEmpty a -> Int
length = Base.length

(!!) :: NonEmpty a -> Int -> a
(!!) = (List.!!) . toList

map :: (a -> b) -> NonEmpty a -> NonEmpty b
map = lifted . List.map

reverse, cycle :: NonEmpty a -> NonEmpty a
reverse = lifted List.reverse
cycle = lifted List.cycle

sort :: Ord a => NonEmpty a -> NonEmpty a
sort = lifted List.sort

sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortBy = lifted . List.sortBy

sortWith :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty a
sortWith = lifted . List.sortOn

nub :: Eq a => NonEmpty a -> NonEmpty a
nub = lifted List.nub

nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a
nubBy = lifted . List.nubBy

insert :: (Foldable t, Ord a) => a -> t a -> NonEmpty a
insert a = fromList . List.insert a . Base.toList

scanl :: Foldable t => (b -> a -> b) -> b -> t a -> NonEmpty b
scanl f z = fromList . List.scanl f z . Base.toList

scanr :: Foldable t => (a -> b -> b) -> b -> t a -> NonEmpty b
scanr f z = fromList . List.scanr f z . Base.toList

iterate :: (a -> a) -> a -> NonEmpty a
iterate f = fromList . List.iterate f

inits, tails :: Foldable t => t a -> NonEmpty [a]
inits = fromList . List.inits . Base.toList
tails = fromList . List.tails . Base.toList

take, drop :: Int -> NonEmpty a -> [a]
take n = List.take n . toList
drop n = List.drop n . toList

splitAt :: Int -> NonEmpty a -> ([a], [a])
splitAt n = List.splitAt n . toList

takeWhile, dropWhile, filter :: (a -> Bool) -> NonEmpty a -> [a]
takeWhile p = List.takeWhile p . toList
dropWhile p = List.dropWhile p . toList
filter p = List.filter p . toList

span, break, partition :: (a -> Bool) -> NonEmpty a -> ([a], [a])
span p = List.span p . toList
break p = List.break p . toList
partition p = List.partition p . toList

group :: (Foldable t, Eq a) => t a -> [NonEmpty a]
group = groupBy (==)

groupBy :: Foldable t => (a -> a -> Bool) -> t a -> [NonEmpty a]
groupBy same = List.map fromList . List.groupBy same . Base.toList

groupWith :: (Foldable t, Eq b) => (a -> b) -> t a -> [NonEmpty a]
groupWith key = groupBy (\a b -> key a == key b)

groupAllWith :: Ord b => (a -> b) -> [a] -> [NonEmpty a]
groupAllWith key = groupWith key . List.sortOn key

zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zip = zipWith (,)

zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
zipWith f = lifted . List.zipWith f . toList

unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fmap fst pairs, fmap snd pairs)
