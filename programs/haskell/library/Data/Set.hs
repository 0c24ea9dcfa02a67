module Data.Set
  ( Set, empty, singleton, fromList, fromAscList, fromDescList, fromDistinctAscList, fromDistinctDescList, powerSet
  , insert, delete, member, notMember, lookupLT, lookupGT, lookupLE, lookupGE, null, size
  , isSubsetOf, isProperSubsetOf, disjoint, union, unions, difference, (\\), intersection, cartesianProduct, disjointUnion
  , filter, takeWhileAntitone, dropWhileAntitone, spanAntitone, partition, split, splitMember
  , lookupIndex, findIndex, elemAt, deleteAt, take, drop, splitAt, map, mapMonotonic, foldr, foldl, foldr', foldl', fold
  , lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax, deleteFindMin, deleteFindMax, minView, maxView
  , elems, toList, toAscList, toDescList
  ) where

import Base hiding (null, filter, take, drop, splitAt, map, foldr, foldl, foldr', foldl', fold, toList)
import qualified Base
import Data.Set.Tree

infixl 9 \\

empty :: Set a
empty = Tip

singleton :: a -> Set a
singleton !x = leaf x

fromList :: Ord a => [a] -> Set a
fromList = Base.foldl' (flip insert) Tip

fromAscList, fromDescList :: Eq a => [a] -> Set a
fromAscList = fromRising . distinct
fromDescList = fromDistinctDescList . distinct

distinct :: Eq a => [a] -> [a]
distinct [] = []
distinct (x : xs) = x : distinct (dropWhile (== x) xs)

fromDistinctAscList, fromDistinctDescList :: [a] -> Set a
fromDistinctAscList = fromRising
fromDistinctDescList = fromRising . reverse

powerSet :: Set a -> Set (Set a)
powerSet set = link Tip Tip (foldr' (\x later -> link (leaf x) Tip (mapRising (link x Tip) later) `append` later) Tip set)

insert, delete :: Ord a => a -> Set a -> Set a
insert !x Tip = leaf x
insert x (Bin n y l r)
  | x < y = balance y (insert x l) r
  | y < x = balance y l (insert x r)
  | otherwise = Bin n x l r
delete !x = change (compare x) (const Nothing)

member, notMember :: Ord a => a -> Set a -> Bool
member _ Tip = False
member x (Bin _ y l r) = if x < y then member x l else if y < x then member x r else True
notMember x = not . member x

lookupLT, lookupGT, lookupLE, lookupGE :: Ord a => a -> Set a -> Maybe a
lookupLT x = below (< x)
lookupGT x = above (> x)
lookupLE x = below (<= x)
lookupGE x = above (>= x)

null :: Set a -> Bool
null set = size set == 0

isSubsetOf, isProperSubsetOf, disjoint :: Ord a => Set a -> Set a -> Bool
isSubsetOf a b = size a <= size b && all (`member` b) a
isProperSubsetOf a b = size a < size b && isSubsetOf a b
disjoint a b = not (any (`member` b) a)

union, difference, (\\), intersection :: Ord a => Set a -> Set a -> Set a
union = (<>)
difference = merge compare (\_ _ -> Nothing) id (const Tip)
(\\) = difference
intersection = merge compare (const . Just) (const Tip) (const Tip)

unions :: (Foldable t, Ord a) => t (Set a) -> Set a
unions = Base.foldl' union Tip

cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct a b = fromRising [(x, y) | x <- toList a, y <- toList b]

disjointUnion :: Set a -> Set b -> Set (Either a b)
disjointUnion a b = append (mapRising Left a) (mapRising Right b)

filter, takeWhileAntitone, dropWhileAntitone :: (a -> Bool) -> Set a -> Set a
filter p = pick (\x -> if p x then Just x else Nothing)
takeWhileAntitone p = fst . spanAntitone p
dropWhileAntitone p = snd . spanAntitone p

partition, spanAntitone :: (a -> Bool) -> Set a -> (Set a, Set a)
partition p set = (filter p set, filter (not . p) set)
spanAntitone p set = case cut (\x -> if p x then GT else LT) set of (less, _, more) -> (less, more)

split :: Ord a => a -> Set a -> (Set a, Set a)
split x set = case cut (compare x) set of (less, _, more) -> (less, more)

splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitMember x set = case cut (compare x) set of (less, found, more) -> (less, maybe False (const True) found, more)

lookupIndex :: Ord a => a -> Set a -> Maybe Int
lookupIndex = rank . compare

findIndex :: Ord a => a -> Set a -> Int
findIndex x = maybe (primFail "{call} is given an element that is not in the set") id . lookupIndex x

take, drop :: Int -> Set a -> Set a
take = takeFirst
drop = dropFirst

splitAt :: Int -> Set a -> (Set a, Set a)
splitAt n set = (take n set, drop n set)

map :: Ord b => (a -> b) -> Set a -> Set b
map f = fromList . Base.map f . toList

mapMonotonic :: (a -> b) -> Set a -> Set b
mapMonotonic = mapRising

foldr, foldr', fold :: (a -> b -> b) -> b -> Set a -> b
foldr = Base.foldr
foldr' = Base.foldr'
fold = Base.foldr

foldl, foldl' :: (b -> a -> b) -> b -> Set a -> b
foldl = Base.foldl
foldl' = Base.foldl'

findMin, findMax :: Set a -> a
findMin = present . lookupMin
findMax = present . lookupMax

deleteFindMin, deleteFindMax :: Set a -> (a, Set a)
deleteFindMin set = (findMin set, deleteMin set)
deleteFindMax set = (findMax set, deleteMax set)

minView, maxView :: Set a -> Maybe (a, Set a)
minView set = fmap (, deleteMin set) (lookupMin set)
maxView set = fmap (, deleteMax set) (lookupMax set)

elems, toList, toAscList, toDescList :: Set a -> [a]
elems = toList
toList = Base.toList
toAscList = toList
toDescList = foldl (flip (:)) []
