module Data.Map
  ( Map, empty, singleton, fromSet, fromList, fromListWith, fromListWithKey
  , fromAscList, fromAscListWith, fromAscListWithKey, fromDistinctAscList, fromDescList, fromDistinctDescList
  , insert, insertWith, insertWithKey, insertLookupWithKey, delete, adjust, adjustWithKey
  , update, updateWithKey, updateLookupWithKey, alter, alterF
  , lookup, (!?), (!), findWithDefault, member, notMember, lookupLT, lookupGT, lookupLE, lookupGE, null, size
  , union, unionWith, unionWithKey, unions, unionsWith, difference, (\\), differenceWith, differenceWithKey
  , intersection, intersectionWith, intersectionWithKey, disjoint, mergeWithKey, restrictKeys, withoutKeys
  , map, mapWithKey, traverseWithKey, mapAccum, mapAccumWithKey, mapKeys, mapKeysWith, mapKeysMonotonic
  , foldr, foldl, foldr', foldl', foldrWithKey, foldlWithKey, foldrWithKey', foldlWithKey', foldMapWithKey
  , elems, keys, assocs, keysSet, toList, toAscList, toDescList
  , filter, filterWithKey, partition, partitionWithKey, takeWhileAntitone, dropWhileAntitone, spanAntitone
  , mapMaybe, mapMaybeWithKey, mapEither, mapEitherWithKey, split, splitLookup, isSubmapOf, isSubmapOfBy, isProperSubmapOf
  , lookupIndex, findIndex, elemAt, deleteAt, take, drop, splitAt
  , lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax, deleteFindMin, deleteFindMax
  , updateMin, updateMax, minView, maxView, minViewWithKey, maxViewWithKey
  ) where

import Base hiding (lookup, null, filter, take, drop, splitAt, map, foldr, foldl, foldr', foldl', toList)
import qualified Base
import Data.Set.Tree hiding (size, lookupMin, lookupMax, deleteMin, deleteMax, elemAt, deleteAt)
import qualified Data.Set.Tree as Tree

infixl 9 !, !?, \\

newtype Map k a = Map (Set (k, a)) deriving (Eq, Ord)

instance (Show k, Show a) => Show (Map k a) where
  showsPrec level = showElements level . toList

instance (Ord k, Read k, Read a) => Read (Map k a) where
  readsPrec = readElements fromList

instance Ord k => Semigroup (Map k a) where
  (<>) = union

instance Ord k => Monoid (Map k a) where
  mempty = empty

instance Functor (Map k) where
  fmap = map

instance Foldable (Map k) where
  foldr f = foldrWithKey (const f)
  foldl f = foldlWithKey (\z _ -> f z)
  length = size

instance Traversable (Map k) where
  traverse = traverseWithKey . const

tree :: Map k a -> Set (k, a)
tree (Map pairs) = pairs

seeking :: Ord k => k -> (k, a) -> Ordering
seeking key (k, _) = compare key k

-- Building

empty :: Map k a
empty = Map Tip

singleton :: k -> a -> Map k a
singleton !k a = Map (leaf (k, a))

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f = Map . mapRising (\k -> (k, f k))

fromList :: Ord k => [(k, a)] -> Map k a
fromList = Base.foldl' (\m (k, a) -> insert k a m) empty

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith = fromListWithKey . const

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f = Base.foldl' (\m (k, a) -> insertWithKey f k a m) empty

fromAscList, fromDescList :: Eq k => [(k, a)] -> Map k a
fromAscList = fromAscListWith const
fromDescList = fromAscListWith (const id) . reverse

fromAscListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith = fromAscListWithKey . const

fromAscListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey f = fromDistinctAscList . distinct
  where
    distinct ((j, old) : (k, new) : rest) | j == k = distinct ((k, f k new old) : rest)
    distinct (pair : rest) = pair : distinct rest
    distinct [] = []

fromDistinctAscList, fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctAscList = Map . fromRising
fromDistinctDescList = fromDistinctAscList . reverse

-- Changing one key

insert :: Ord k => k -> a -> Map k a -> Map k a
insert !k a = Map . change (seeking k) (const (Just (k, a))) . tree

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith f !k a = Map . change (seeking k) (Just . maybe (k, a) (\(_, old) -> (k, f a old))) . tree

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f k = insertWith (f k) k

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f k a m = (lookup k m, insertWithKey f k a m)

delete :: Ord k => k -> Map k a -> Map k a
delete k = Map . change (seeking k) (const Nothing) . tree

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f = update (Just . f)

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f = updateWithKey (\k -> Just . f k)

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update = updateWithKey . const

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f k = Map . change (seeking k) (>>= keyed f) . tree

keyed :: (k -> a -> Maybe b) -> (k, a) -> Maybe (k, b)
keyed f (k, a) = fmap (k,) (f k a)

-- Gives the new value, or the old one if it is deleted.
updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f k m = (maybe (lookup k m) Just (lookup k updated), updated)
  where updated = updateWithKey f k m

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f !k = Map . change (seeking k) (maybe (fmap (k,) (f Nothing)) (keyed (\_ -> f . Just))) . tree

alterF :: (Ord k, Functor f) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f k m = fmap (\new -> alter (const new) k m) (f (lookup k m))

-- Looking up

lookup :: Ord k => k -> Map k a -> Maybe a
lookup key = go . tree
  where
    go Tip = Nothing
    go (Bin _ (k, a) l r) = if key < k then go l else if k < key then go r else Just a

(!?) :: Ord k => Map k a -> k -> Maybe a
m !? k = lookup k m

(!) :: Ord k => Map k a -> k -> a
m ! k = findWithDefault (primFail "{call} is given a key that is not in the map") k m

findWithDefault :: Ord k => a -> k -> Map k a -> a
findWithDefault none k m = maybe none id (lookup k m)

member, notMember :: Ord k => k -> Map k a -> Bool
member k = maybe False (const True) . lookup k
notMember k = not . member k

lookupLT, lookupGT, lookupLE, lookupGE :: Ord k => k -> Map k a -> Maybe (k, a)
lookupLT k = below ((< k) . fst) . tree
lookupGT k = above ((> k) . fst) . tree
lookupLE k = below ((<= k) . fst) . tree
lookupGE k = above ((>= k) . fst) . tree

null :: Map k a -> Bool
null m = size m == 0

size :: Map k a -> Int
size = Tree.size . tree

-- Combining

mergeWithKey :: Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) -> Map k a -> Map k b -> Map k c
mergeWithKey f first second a b = Map (merge (seeking . fst) both (tree . first . Map) (tree . second . Map) (tree a) (tree b))
  where both (k, x) (_, y) = fmap (k,) (f k x y)

union :: Ord k => Map k a -> Map k a -> Map k a
union = mergeWithKey (\_ a _ -> Just a) id id

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith = unionWithKey . const

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f = mergeWithKey (\k a -> Just . f k a) id id

unions :: (Foldable t, Ord k) => t (Map k a) -> Map k a
unions = Base.foldl' union empty

unionsWith :: (Foldable t, Ord k) => (a -> a -> a) -> t (Map k a) -> Map k a
unionsWith f = Base.foldl' (unionWith f) empty

difference, (\\), intersection :: Ord k => Map k a -> Map k b -> Map k a
difference = differenceWith (\_ _ -> Nothing)
(\\) = difference
intersection = mergeWithKey (\_ a _ -> Just a) (const empty) (const empty)

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith = differenceWithKey . const

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f = mergeWithKey f id (const empty)

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith = intersectionWithKey . const

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f = mergeWithKey (\k a -> Just . f k a) (const empty) (const empty)

disjoint :: Ord k => Map k a -> Map k b -> Bool
disjoint a b = all (`notMember` b) (keys a)

restrictKeys, withoutKeys :: Ord k => Map k a -> Set k -> Map k a
restrictKeys m = intersection m . fromSet id
withoutKeys m = difference m . fromSet id

isSubmapOf, isProperSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isSubmapOf = isSubmapOfBy (==)
isProperSubmapOf a b = size a < size b && isSubmapOf a b

isSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isSubmapOfBy same a b = all (\(k, x) -> maybe False (same x) (lookup k b)) (tree a)

-- Mapping and folding

map :: (a -> b) -> Map k a -> Map k b
map = mapWithKey . const

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey f = Map . mapRising (\(k, a) -> (k, f k a)) . tree

traverseWithKey :: Applicative f => (k -> a -> f b) -> Map k a -> f (Map k b)
traverseWithKey f = fmap Map . go . tree
  where
    go Tip = pure Tip
    go (Bin n (k, a) l r) = liftA2 (\left b -> Bin n (k, b) left) (go l) (f k a) <*> go r

mapAccum :: (s -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccum f = mapAccumWithKey (\s _ -> f s)

foreign import prim mapAccumL :: (s -> a -> (s, b)) -> s -> [a] -> (s, [b])

mapAccumWithKey :: (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumWithKey f start m = fmap (fromDistinctAscList . zip (keys m)) (mapAccumL (uncurry . f) start (toList m))

mapKeys :: Ord j => (k -> j) -> Map k a -> Map j a
mapKeys f m = fromList [(f k, a) | (k, a) <- toList m]

mapKeysWith :: Ord j => (a -> a -> a) -> (k -> j) -> Map k a -> Map j a
mapKeysWith combine f m = fromListWith combine [(f k, a) | (k, a) <- toList m]

mapKeysMonotonic :: (k -> j) -> Map k a -> Map j a
mapKeysMonotonic f = Map . mapRising (\(k, a) -> (, a) $! f k) . tree

foldr, foldr' :: (a -> b -> b) -> b -> Map k a -> b
foldr = Base.foldr
foldr' = Base.foldr'

foldl, foldl' :: (b -> a -> b) -> b -> Map k a -> b
foldl = Base.foldl
foldl' = Base.foldl'

foldrWithKey, foldrWithKey' :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey f z = Base.foldr (\(k, a) -> f k a) z . tree
foldrWithKey' f z = Base.foldr' (\(k, a) -> f k a) z . tree

foldlWithKey, foldlWithKey' :: (b -> k -> a -> b) -> b -> Map k a -> b
foldlWithKey f z = Base.foldl (\b (k, a) -> f b k a) z . tree
foldlWithKey' f z = Base.foldl' (\b (k, a) -> f b k a) z . tree

foldMapWithKey :: Monoid m => (k -> a -> m) -> Map k a -> m
foldMapWithKey f = foldMap (uncurry f) . tree

elems :: Map k a -> [a]
elems = Base.toList

keys :: Map k a -> [k]
keys = foldrWithKey (\k _ -> (k :)) []

keysSet :: Map k a -> Set k
keysSet = mapRising fst . tree

assocs, toList, toAscList, toDescList :: Map k a -> [(k, a)]
assocs = toList
toList = Base.toList . tree
toAscList = toList
toDescList = Base.foldl (flip (:)) [] . tree

-- Parts

filter :: (a -> Bool) -> Map k a -> Map k a
filter = filterWithKey . const

filterWithKey :: (k -> a -> Bool) -> Map k a -> Map k a
filterWithKey p = mapMaybeWithKey (\k a -> if p k a then Just a else Nothing)

partition :: (a -> Bool) -> Map k a -> (Map k a, Map k a)
partition = partitionWithKey . const

partitionWithKey :: (k -> a -> Bool) -> Map k a -> (Map k a, Map k a)
partitionWithKey p = mapEitherWithKey (\k a -> if p k a then Left a else Right a)

takeWhileAntitone, dropWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
takeWhileAntitone p = fst . spanAntitone p
dropWhileAntitone p = snd . spanAntitone p

spanAntitone :: (k -> Bool) -> Map k a -> (Map k a, Map k a)
spanAntitone p m = case cut (\(k, _) -> if p k then GT else LT) (tree m) of (less, _, more) -> (Map less, Map more)

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe = mapMaybeWithKey . const

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f = Map . pick (keyed f) . tree

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither = mapEitherWithKey . const

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f m = (mapMaybe (either Just (const Nothing)) sides, mapMaybe (either (const Nothing) Just) sides)
  where sides = mapWithKey f m

split :: Ord k => k -> Map k a -> (Map k a, Map k a)
split k m = case splitLookup k m of (less, _, more) -> (less, more)

splitLookup :: Ord k => k -> Map k a -> (Map k a, Maybe a, Map k a)
splitLookup k m = case cut (seeking k) (tree m) of (less, found, more) -> (Map less, fmap snd found, Map more)

-- By position

lookupIndex :: Ord k => k -> Map k a -> Maybe Int
lookupIndex k = rank (seeking k) . tree

findIndex :: Ord k => k -> Map k a -> Int
findIndex k = maybe (primFail "{call} is given a key that is not in the map") id . lookupIndex k

elemAt :: Int -> Map k a -> (k, a)
elemAt i = Tree.elemAt i . tree

deleteAt, take, drop :: Int -> Map k a -> Map k a
deleteAt i = Map . Tree.deleteAt i . tree
take n = Map . takeFirst n . tree
drop n = Map . dropFirst n . tree

splitAt :: Int -> Map k a -> (Map k a, Map k a)
splitAt n m = (take n m, drop n m)

lookupMin, lookupMax :: Map k a -> Maybe (k, a)
lookupMin = Tree.lookupMin . tree
lookupMax = Tree.lookupMax . tree

findMin, findMax :: Map k a -> (k, a)
findMin = present . lookupMin
findMax = present . lookupMax

deleteMin, deleteMax :: Map k a -> Map k a
deleteMin = Map . Tree.deleteMin . tree
deleteMax = Map . Tree.deleteMax . tree

deleteFindMin, deleteFindMax :: Map k a -> ((k, a), Map k a)
deleteFindMin m = (findMin m, deleteMin m)
deleteFindMax m = (findMax m, deleteMax m)

updateMin, updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f m = Map (append (tree (mapMaybe f (take 1 m))) (tree (deleteMin m)))
updateMax f m = Map (append (tree (deleteMax m)) (tree (mapMaybe f (drop (size m - 1) m))))

minView, maxView :: Map k a -> Maybe (a, Map k a)
minView m = fmap (\(_, a) -> (a, deleteMin m)) (lookupMin m)
maxView m = fmap (\(_, a) -> (a, deleteMax m)) (lookupMax m)

minViewWithKey, maxViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
minViewWithKey m = fmap (, deleteMin m) (lookupMin m)
maxViewWithKey m = fmap (, deleteMax m) (lookupMax m)
