-- Powers in unary arithmetic. A Num instance lets literals and (^) work on Peano's numerals.
-- arguments: 3 6
-- flags: --word 32

import System.Environment (getArgs)

data Nat = Zero | Succ Nat
  deriving (Eq, Ord, Show)

instance Num Nat where
  Zero + n = n
  Succ m + n = Succ (m + n)
  Zero * _ = Zero
  Succ m * n = n + m * n
  Succ m - Succ n = m - n
  m - _ = m
  abs = id
  signum = min 1
  fromInteger n
    | n <= 0 = Zero
    | otherwise = Succ (fromInteger (n - 1))

count :: Nat -> Int
count Zero = 0
count (Succ n) = 1 + count n

-- Comparison is lazy, so even this number can be compared with a finite one.
infinity :: Nat
infinity = Succ infinity

main :: IO ()
main = do
  args <- getArgs
  let (base, power) = case map read args of
        [b, p] -> (b, p)
        _ -> (2, 5)
  print (2 * 2 - 1 :: Nat)
  print (count (fromInteger base ^ power))
  print (100 < infinity)
