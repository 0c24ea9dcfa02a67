module Data.Array.Unboxed
  ( module Data.Ix, IArray, Array, UArray
  , array, listArray, accumArray, (!), bounds, indices, elems, assocs, (//), accum, amap, ixmap
  ) where

import Base
import Data.Array.Boxed (Array, filled, listed)
import qualified Data.Array.Boxed as Boxed
import Data.Array.Classes
import Data.Ix

infixl 9 !, //

array :: (IArray a e, Ix i) => (i, i) -> [(i, e)] -> a i e
array limits pairs = made (unsafePerformIO . filled limits pairs)

listArray :: (IArray a e, Ix i) => (i, i) -> [e] -> a i e
listArray limits values = made (unsafePerformIO . listed limits values)

accumArray :: (IArray a e, Ix i) => (e -> b -> e) -> e -> (i, i) -> [(i, b)] -> a i e
accumArray f start limits = made . const . Boxed.accumArray f start limits

(!) :: (IArray a e, Ix i) => a i e -> i -> e
(!) a = (Boxed.!) (opened a)

bounds :: (IArray a e, Ix i) => a i e -> (i, i)
bounds = Boxed.bounds . opened

indices :: (IArray a e, Ix i) => a i e -> [i]
indices = Boxed.indices . opened

elems :: (IArray a e, Ix i) => a i e -> [e]
elems = Boxed.elems . opened

assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
assocs = Boxed.assocs . opened

(//) :: (IArray a e, Ix i) => a i e -> [(i, e)] -> a i e
(//) a = made . const . (Boxed.//) (opened a)

accum :: (IArray a e, Ix i) => (e -> b -> e) -> a i e -> [(i, b)] -> a i e
accum f a = made . const . Boxed.accum f (opened a)

amap :: (IArray a d, IArray a e, Ix i) => (d -> e) -> a i d -> a i e
amap f = made . const . fmap f . opened

ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap limits f = made . const . Boxed.ixmap limits f . opened
