-- Indices that count from 0. Unlike GHC's, they are checked.
module Data.Array.Base
  ( module Data.Array.Unboxed, module Data.Array.ST
  , unsafeAt, unsafeRead, unsafeWrite, unsafeNewArray_, numElements, getNumElements, unsafeFreeze, unsafeThaw
  ) where

import Base
import Data.Array.Boxed (fetchAt)
import Data.Array.Classes
import Data.Array.ST
import Data.Array.Unboxed
import Data.Array.Unsafe

unsafeAt :: (IArray a e, Ix i) => a i e -> Int -> e
unsafeAt a = unsafePerformIO . fetchAt (opened a)

unsafeRead :: (MArray a e m, Ix i) => a i e -> Int -> m e
unsafeRead a n = using a (`fetchAt` n)

unsafeNewArray_ :: (MArray a e m, Ix i) => (i, i) -> m (a i e)
unsafeNewArray_ = newArray_

numElements :: (IArray a e, Ix i) => a i e -> Int
numElements = length . opened

getNumElements :: (MArray a e m, Ix i) => a i e -> m Int
getNumElements a = using a (return . length)
