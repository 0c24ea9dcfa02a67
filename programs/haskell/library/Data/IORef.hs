module Data.IORef
  ( IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef'
  , atomicModifyIORef, atomicModifyIORef', atomicWriteIORef
  ) where

import Base

-- The value is element 0. As the default it would never be freed.
newtype IORef a = IORef (PrimArray a)

-- The machine compares no addresses. Two are the same if a mark in the element 1 of one shows in the other.
instance Eq (IORef a) where
  IORef a == IORef b = primCoerce (mark b False (mark a True (primRun (primFetch b 1) primCoerce)))
    where mark cell flag = primStore cell 1 (primCoerce flag)

newIORef :: a -> IO (IORef a)
newIORef a = PrimIO (\k -> primRun (primNew (primCoerce ())) (\cell -> primStore cell 0 a (k (IORef cell))))

readIORef :: IORef a -> IO a
readIORef (IORef cell) = primFetch cell 0

writeIORef, atomicWriteIORef :: IORef a -> a -> IO ()
writeIORef (IORef cell) = primPut cell 0
atomicWriteIORef = writeIORef

modifyIORef, modifyIORef' :: IORef a -> (a -> a) -> IO ()
modifyIORef ref f = PrimIO (\k -> primRun (readIORef ref) (\a -> primRun (writeIORef ref (f a)) k))
modifyIORef' ref f = PrimIO (\k -> primRun (readIORef ref) (\a -> primRun (writeIORef ref $! f a) k))

atomicModifyIORef, atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef ref f = readIORef ref >>= \a -> case f a of (new, b) -> writeIORef ref new >> return b
atomicModifyIORef' ref f = atomicModifyIORef ref (\a -> case f a of pair@(!_, !_) -> pair)
