-- Data.Map, but each value is evaluated before it is stored.
module Data.Map.Strict
  ( module Data.Map, singleton, fromSet, fromList, fromListWith, fromListWithKey, fromAscList, fromAscListWith
  , fromDistinctAscList, insert, insertWith, insertWithKey, adjust, adjustWithKey, update, updateWithKey, alter
  , unionWith, unionWithKey, unionsWith, intersectionWith, intersectionWithKey
  , map, mapWithKey, mapKeysWith, mapMaybe, mapMaybeWithKey
  ) where

import Base hiding (lookup, null, filter, take, drop, splitAt, map, foldr, foldl, foldr', foldl', toList)
import qualified Base
import Data.Map hiding
  ( singleton, fromSet, fromList, fromListWith, fromListWithKey, fromAscList, fromAscListWith
  , fromDistinctAscList, insert, insertWith, insertWithKey, adjust, adjustWithKey, update, updateWithKey, alter
  , unionWith, unionWithKey, unionsWith, intersectionWith, intersectionWithKey
  , map, mapWithKey, mapKeysWith, mapMaybe, mapMaybeWithKey )
import qualified Data.Map as Lazy
import Data.Set.Tree (Set)

forced :: Foldable t => t a -> t a
forced values = Base.foldr seq values values

singleton :: k -> a -> Map k a
singleton k !a = Lazy.singleton k a

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f = forced . Lazy.fromSet f

fromList :: Ord k => [(k, a)] -> Map k a
fromList = Base.foldl' (\m (k, a) -> insert k a m) empty

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith = fromListWithKey . const

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f = Base.foldl' (\m (k, a) -> insertWithKey f k a m) empty

fromAscList :: Eq k => [(k, a)] -> Map k a
fromAscList = forced . Lazy.fromAscList

fromAscListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f = forced . Lazy.fromAscListWith f

fromDistinctAscList :: [(k, a)] -> Map k a
fromDistinctAscList = forced . Lazy.fromDistinctAscList

insert :: Ord k => k -> a -> Map k a -> Map k a
insert k !a = Lazy.insert k a

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith f k a m = insert k (maybe a (f a) (lookup k m)) m

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f k = insertWith (f k) k

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust = adjustWithKey . const

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f = Lazy.updateWithKey (\k a -> Just $! f k a)

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update = updateWithKey . const

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f = Lazy.updateWithKey (\k -> forced . f k)

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f = Lazy.alter (forced . f)

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith = unionWithKey . const

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f = mergeWithKey (\k a b -> Just $! f k a b) id id

unionsWith :: (Foldable t, Ord k) => (a -> a -> a) -> t (Map k a) -> Map k a
unionsWith f = Base.foldl' (unionWith f) empty

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith = intersectionWithKey . const

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f a = forced . Lazy.intersectionWithKey f a

map :: (a -> b) -> Map k a -> Map k b
map = mapWithKey . const

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey f = forced . Lazy.mapWithKey f

mapKeysWith :: Ord j => (a -> a -> a) -> (k -> j) -> Map k a -> Map j a
mapKeysWith combine f m = fromListWith combine [(f k, a) | (k, a) <- toList m]

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe = mapMaybeWithKey . const

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f = forced . Lazy.mapMaybeWithKey f
