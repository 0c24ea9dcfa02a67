module Data.Array.IO (module Data.Array.MArray, IOArray, IOUArray) where

import Base
import Data.Array.Boxed
import Data.Array.Classes
import Data.Array.MArray

newtype IOArray i e = IOArray (Array i e)
newtype IOUArray i e = IOUArray (Array i e)

instance MArray IOArray e IO where
  creating make = primCoerce (make missing)
  using (IOArray a) f = f a
  writeArray (IOArray a) = store a
  unsafeWrite (IOArray a) = storeAt a

instance Unboxed e => MArray IOUArray e IO where
  creating make = primCoerce (make zero)
  using (IOUArray a) f = f a
  writeArray (IOUArray a) i !e = store a i e
  unsafeWrite (IOUArray a) n !e = storeAt a n e
