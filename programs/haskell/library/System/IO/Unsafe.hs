module System.IO.Unsafe (unsafePerformIO, unsafeInterleaveIO) where

import Base

-- The result depends on the continuation, or else every run of the action would share one.
unsafeInterleaveIO :: IO a -> IO a
unsafeInterleaveIO m = PrimIO (\k -> k (primCoerce (primRun m (const primCoerce k))))
