module Data.Array.MArray
  ( module Data.Ix, MArray, newArray, newArray_, newListArray, readArray, writeArray
  , getBounds, getElems, getAssocs, mapArray, freeze, thaw
  ) where

import Base
import Data.Array.Boxed
import Data.Array.Classes
import Data.Ix

newArray :: (MArray a e m, Ix i) => (i, i) -> e -> m (a i e)
newArray limits = creating . const . create limits

newArray_ :: (MArray a e m, Ix i) => (i, i) -> m (a i e)
newArray_ = creating . create

newListArray :: (MArray a e m, Ix i) => (i, i) -> [e] -> m (a i e)
newListArray limits = creating . listed limits

readArray :: (MArray a e m, Ix i) => a i e -> i -> m e
readArray a i = using a (`fetch` i)

getBounds :: (MArray a e m, Ix i) => a i e -> m (i, i)
getBounds a = using a (return . bounds)

-- Looks at a copy, which later writes do not change.
snapshot :: MArray a e m => (Array i e -> b) -> a i e -> m b
snapshot f a = using a (\cells -> PrimIO (\k -> primRun (copy cells) (k . f)))

getElems :: (MArray a e m, Ix i) => a i e -> m [e]
getElems = snapshot elems

getAssocs :: (MArray a e m, Ix i) => a i e -> m [(i, e)]
getAssocs = snapshot assocs

mapArray :: (MArray a d m, MArray a e m, Ix i) => (d -> e) -> a i d -> m (a i e)
mapArray f a = snapshot (fmap f) a >>= creating . const . return

freeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
freeze = snapshot (made . const)

thaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
thaw = creating . const . copy . opened
