-- Mutable references, and actions as values.
import Control.Monad
import Data.IORef

counter :: IO (IO Int)
counter = do
  ref <- newIORef 0
  return (modifyIORef' ref (+ 1) >> readIORef ref)

main = do
  [a, b] <- replicateM 2 counter
  sequence [a, a, b, a, b] >>= print
  ref <- newIORef undefined
  writeIORef ref "x"
  before <- readIORef ref
  forM_ "abc" $ \c -> modifyIORef ref (c :)
  after <- atomicModifyIORef ref (\s -> ("", s))
  other <- newIORef ""
  print (before, after, ref == ref, ref == other)

-- prints: [1,2,1,3,2]
-- prints: ("x","cbax",True,False)
