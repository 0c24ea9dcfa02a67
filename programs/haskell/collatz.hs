{-# LANGUAGE BangPatterns #-}
-- The longest Collatz chain from a small start, found by a strict loop and again with a table.
-- flags: --word 32

import qualified Data.Map.Strict as Map
import Data.List (foldl')

step :: Int -> Int
step n
  | even n = n `quot` 2
  | otherwise = 3 * n + 1

chainLength :: Int -> Int
chainLength = go 1
  where
    go !count 1 = count
    go !count n = go (count + 1) (step n)

-- Adds n, and all that follows it, to the table of lengths.
record :: Map.Map Int Int -> Int -> Map.Map Int Int
record table n
  | Map.member n table = table
  | otherwise = Map.insert n (1 + known Map.! step n) known
  where
    known = record table (step n)

main :: IO ()
main = do
  print (maximum [(chainLength n, n) | n <- [1 .. 120]])
  let table = foldl' record (Map.singleton 1 1) [1 .. 60]
  print (Map.size table, Map.findMax table, table Map.! 27)
  -- This chain climbs beyond 32 bits.
  print (maximum (takeWhile (/= 1) (iterate step 159487)))
