-- The sieve of Eratosthenes, crossing out in place in the ST monad.
-- flags: --word 32

import Control.Monad (forM_, when)
import Control.Monad.ST
import Data.Array.ST
import Data.Array.Unboxed
import Data.STRef

sieve :: Int -> UArray Int Bool
sieve limit = runSTUArray $ do
  prime <- newArray (2, limit) True
  forM_ (takeWhile (\p -> p * p <= limit) [2 ..]) $ \p -> do
    standing <- readArray prime p
    when standing $
      forM_ [p * p, p * p + p .. limit] $ \multiple -> writeArray prime multiple False
  return prime

-- The gaps that are wider than any before them, each with the prime that opens it.
recordGaps :: [Int] -> [(Int, Int)]
recordGaps primes = runST $ do
  widest <- newSTRef 0
  found <- newSTRef []
  forM_ (zip primes (tail primes)) $ \(p, q) -> do
    best <- readSTRef widest
    when (q - p > best) $ do
      writeSTRef widest (q - p)
      modifySTRef found ((q - p, p) :)
  reverse <$> readSTRef found

main :: IO ()
main = do
  let primes = [p | (p, True) <- assocs (sieve 1500)]
  putStrLn (show (length primes) ++ " primes, with sum " ++ show (sum primes))
  print (recordGaps primes)
