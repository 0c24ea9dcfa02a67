-- References and arrays in ST.
import Control.Monad
import Control.Monad.ST
import Data.Array
import Data.Array.ST
import Data.STRef

exchange :: STArray s Int a -> Int -> Int -> ST s ()
exchange a i j = do
  x <- readArray a i
  readArray a j >>= writeArray a i
  writeArray a j x

main = do
  print $ runST $ do
    ref <- newSTRef (0, 1)
    replicateM_ 90 (modifySTRef' ref (\(a, b) -> (b, a + b)))
    fst <$> readSTRef ref
  print $ runSTArray $ do
    a <- thaw (listArray (1, 5) "stops")
    (low, high) <- getBounds a
    forM_ [0, 1] $ \k -> exchange a (low + k) (high - k)
    return a
  print (runST (newListArray (0, 2) "abc" >>= \a -> exchange a 0 1 >> getElems a))

-- prints: 2880067194370816120
-- prints: array (1,5) [(1,'s'),(2,'p'),(3,'o'),(4,'t'),(5,'s')]
-- prints: "bac"
