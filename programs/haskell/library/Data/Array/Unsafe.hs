-- Both make a copy, as GHC's do when it does not optimise.
module Data.Array.Unsafe (unsafeFreeze, unsafeThaw) where

import Data.Array.Classes
import Data.Array.MArray

unsafeFreeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
unsafeFreeze = freeze

unsafeThaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
unsafeThaw = thaw
