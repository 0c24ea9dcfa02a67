-- The classes of immutable and of mutable arrays. Each kind is an Array that is used in its own way.
module Data.Array.Classes (IArray (..), MArray (..), Unboxed (..), UArray (..)) where

import Base
import Data.Array.Boxed
import Data.Ix
import Data.Sized (Sized, Width)

class Unboxed e where
  zero :: e

instance Unboxed Int where zero = 0
instance Unboxed Bool where zero = False
instance Unboxed Char where zero = '\0'
instance Unboxed Double where zero = 0
instance Unboxed Float where zero = 0
instance Width w => Unboxed (Sized w) where zero = 0

newtype UArray i e = UArray (Array i e)

instance (Ix i, Eq e) => Eq (UArray i e) where
  UArray a == UArray b = a == b

instance (Ix i, Ord e) => Ord (UArray i e) where
  compare (UArray a) (UArray b) = compare a b

instance (Ix i, Show i, Show e) => Show (UArray i e) where
  showsPrec level (UArray a) = showsPrec level a

class IArray a e | a -> where
  opened :: a i e -> Array i e
  -- Its function is given what stands for a missing element.
  made :: (e -> Array i e) -> a i e

instance IArray Array e where
  opened = id
  made make = make missing

instance Unboxed e => IArray UArray e where
  opened (UArray a) = a
  made make = let a = make zero in foldr seq (UArray a) a

class Monad m => MArray a e m | a -> m where
  -- Its function is given what stands for a missing element.
  creating :: (e -> IO (Array i e)) -> m (a i e)
  using :: a i e -> (Array i e -> IO b) -> m b
  writeArray :: Ix i => a i e -> i -> e -> m ()
  unsafeWrite :: Ix i => a i e -> Int -> e -> m ()
