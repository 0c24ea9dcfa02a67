-- A sequence is the tree of Data.Set, in the order of its positions. So its ends, too, take logarithmic time.
module Data.Sequence
  ( Seq, ViewL (..), ViewR (..), viewl, viewr, empty, singleton, (<|), (|>), (><), fromList, fromFunction, replicate
  , null, length, lookup, (!?), index, adjust, adjust', update, insertAt, deleteAt, take, drop, splitAt
  , takeWhileL, dropWhileL, spanl, filter, partition, reverse, sort, sortBy, sortOn, scanl, zip, zipWith
  , elemIndexL, findIndexL, mapWithIndex, foldlWithIndex, foldrWithIndex
  ) where

import Base hiding (null, length, lookup, replicate, take, drop, splitAt, filter, reverse, scanl, zip, zipWith)
import qualified Base
import qualified Data.List as List
import Data.Set.Tree hiding (deleteAt)

infixr 5 <|, ><, :<
infixl 5 |>, :>

newtype Seq a = Seq (Set a) deriving (Eq, Ord)

data ViewL a = EmptyL | a :< Seq a deriving (Eq, Ord, Show)
data ViewR a = EmptyR | Seq a :> a deriving (Eq, Ord, Show)

instance Show a => Show (Seq a) where
  showsPrec level = showElements level . toList

instance Semigroup (Seq a) where
  (<>) = (><)

instance Monoid (Seq a) where
  mempty = empty

instance Functor Seq where
  fmap = mapWithIndex . const

instance Applicative Seq where
  pure = singleton
  (<*>) = ap

instance Monad Seq where
  s >>= f = foldl' (\before a -> before >< f a) empty s
  fail _ = empty

instance Foldable Seq where
  foldr f z (Seq tree) = foldr f z tree
  foldl f z (Seq tree) = foldl f z tree
  length = length

instance Traversable Seq where
  traverse f = fmap fromList . traverse f . toList

empty :: Seq a
empty = Seq Tip

singleton :: a -> Seq a
singleton = Seq . leaf

(<|) :: a -> Seq a -> Seq a
a <| Seq tree = Seq (link a Tip tree)

(|>) :: Seq a -> a -> Seq a
Seq tree |> a = Seq (link a tree Tip)

(><) :: Seq a -> Seq a -> Seq a
Seq l >< Seq r = Seq (append l r)

fromList :: [a] -> Seq a
fromList = foldl' (|>) empty

fromFunction :: Int -> (Int -> a) -> Seq a
fromFunction n f = if n < 0 then primFail "{call} is given a negative length" else fromList (map f [0 .. n - 1])

replicate :: Int -> a -> Seq a
replicate n = fromFunction n . const

viewl :: Seq a -> ViewL a
viewl (Seq tree) = maybe EmptyL (:< Seq (deleteMin tree)) (lookupMin tree)

viewr :: Seq a -> ViewR a
viewr (Seq tree) = maybe EmptyR (Seq (deleteMax tree) :>) (lookupMax tree)

null :: Seq a -> Bool
null s = length s == 0

length :: Seq a -> Int
length (Seq tree) = size tree

-- By position

index :: Seq a -> Int -> a
index (Seq tree) i = elemAt i tree

has :: Seq a -> Int -> Bool
has s i = 0 <= i && i < length s

lookup :: Int -> Seq a -> Maybe a
lookup i s = if has s i then Just (index s i) else Nothing

(!?) :: Seq a -> Int -> Maybe a
(!?) = flip lookup

adjust, adjust' :: (a -> a) -> Int -> Seq a -> Seq a
adjust f position (Seq tree) = Seq (go position tree)
  where
    go _ Tip = Tip
    go i (Bin n a l r)
      | i < size l = node a (go i l) r
      | i == size l = Bin n (f a) l r
      | otherwise = node a l (go (i - size l - 1) r)
adjust' f i s = if has s i then (update i $! f (index s i)) s else s

update, insertAt :: Int -> a -> Seq a -> Seq a
update i a = adjust (const a) i
insertAt i a s = take i s >< a <| drop i s

deleteAt, take, drop :: Int -> Seq a -> Seq a
deleteAt i s = take i s >< drop (i + 1) s
take n (Seq tree) = Seq (takeFirst n tree)
drop n (Seq tree) = Seq (dropFirst n tree)

splitAt :: Int -> Seq a -> (Seq a, Seq a)
splitAt n s = (take n s, drop n s)

mapWithIndex :: (Int -> a -> b) -> Seq a -> Seq b
mapWithIndex f (Seq tree) = Seq (go 0 tree)
  where
    go _ Tip = Tip
    go !start (Bin n a l r) = let i = start + size l in Bin n (f i a) (go start l) (go (i + 1) r)

foldlWithIndex :: (b -> Int -> a -> b) -> b -> Seq a -> b
foldlWithIndex f z = foldl (uncurry . f) z . mapWithIndex (,)

foldrWithIndex :: (Int -> a -> b -> b) -> b -> Seq a -> b
foldrWithIndex f z = foldr (uncurry f) z . mapWithIndex (,)

-- By way of a list

asList :: ([a] -> [b]) -> Seq a -> Seq b
asList f = fromList . f . toList

findIndexL :: (a -> Bool) -> Seq a -> Maybe Int
findIndexL p = List.findIndex p . toList

elemIndexL :: Eq a => a -> Seq a -> Maybe Int
elemIndexL = findIndexL . (==)

takeWhileL, dropWhileL, filter :: (a -> Bool) -> Seq a -> Seq a
takeWhileL p = fst . spanl p
dropWhileL p = snd . spanl p
filter = asList . List.filter

spanl, partition :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
spanl p s = splitAt (maybe (length s) id (findIndexL (not . p) s)) s
partition p s = (filter p s, filter (not . p) s)

reverse :: Seq a -> Seq a
reverse = asList List.reverse

sort :: Ord a => Seq a -> Seq a
sort = asList List.sort

sortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
sortBy = asList . List.sortBy

sortOn :: Ord b => (a -> b) -> Seq a -> Seq a
sortOn = asList . List.sortOn

scanl :: (b -> a -> b) -> b -> Seq a -> Seq b
scanl f = asList . List.scanl f

zip :: Seq a -> Seq b -> Seq (a, b)
zip = zipWith (,)

zipWith :: (a -> b -> c) -> Seq a -> Seq b -> Seq c
zipWith f = asList . List.zipWith f . toList
