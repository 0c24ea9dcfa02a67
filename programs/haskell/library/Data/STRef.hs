module Data.STRef (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef, modifySTRef') where

import Base
import Control.Monad.ST
import Data.IORef

newtype STRef s a = STRef (IORef a) deriving Eq

newSTRef :: a -> ST s (STRef s a)
newSTRef a = primCoerce (newIORef a)

readSTRef :: STRef s a -> ST s a
readSTRef (STRef ref) = primCoerce (readIORef ref)

writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef (STRef ref) a = primCoerce (writeIORef ref a)

modifySTRef, modifySTRef' :: STRef s a -> (a -> a) -> ST s ()
modifySTRef (STRef ref) f = primCoerce (modifyIORef ref f)
modifySTRef' (STRef ref) f = primCoerce (modifyIORef' ref f)
