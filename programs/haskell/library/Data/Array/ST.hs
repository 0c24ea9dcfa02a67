module Data.Array.ST (module Data.Array.MArray, STArray, STUArray, runSTArray, runSTUArray) where

import Base
import Control.Monad.ST
import Data.Array.Boxed
import Data.Array.Classes
import Data.Array.MArray

newtype STArray s i e = STArray (Array i e)
newtype STUArray s i e = STUArray (Array i e)

instance MArray (STArray s) e (ST s) where
  creating make = primCoerce (make missing)
  using (STArray a) f = primCoerce (f a)
  writeArray (STArray a) i e = primCoerce (store a i e)
  unsafeWrite (STArray a) n e = primCoerce (storeAt a n e)

instance Unboxed e => MArray (STUArray s) e (ST s) where
  creating make = primCoerce (make zero)
  using (STUArray a) f = primCoerce (f a)
  writeArray (STUArray a) i !e = primCoerce (store a i e)
  unsafeWrite (STUArray a) n !e = primCoerce (storeAt a n e)

runSTArray :: ST s (STArray s i e) -> Array i e
runSTArray m = primCoerce (runST m)

runSTUArray :: ST s (STUArray s i e) -> UArray i e
runSTUArray m = primCoerce (runST m)
