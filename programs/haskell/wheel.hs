-- Primes from a wheel, which rolls past the multiples of the first few primes without testing them.
-- arguments: 150
-- flags: --word 32

import System.Environment (getArgs)

data Wheel = Wheel {circumference :: Int, spokes :: [Int]}
  deriving Show

-- A wheel p times as large, without the spokes that p divides.
enlarge :: Wheel -> Int -> Wheel
enlarge wheel p = Wheel size [n | n <- takeWhile (<= size) (roll wheel), n `mod` p /= 0]
  where
    size = p * circumference wheel

roll :: Wheel -> [Int]
roll (Wheel size offsets) = [turn + offset | turn <- [0, size ..], offset <- offsets]

small :: [Int]
small = [2, 3, 5]

basis :: Wheel
basis = foldl enlarge (Wheel 1 [1]) small

primes :: [Int]
primes = small ++ large
  where
    _ : first : candidates = roll basis
    large = first : filter isPrime candidates
    isPrime n = all (\p -> n `rem` p /= 0) (takeWhile (\p -> p * p <= n) large)

main :: IO ()
main = do
  args <- getArgs
  let n = if null args then 50 else read (head args)
  print basis
  print (take 15 primes)
  putStrLn $ "prime " ++ show n ++ " is " ++ show (primes !! (n - 1))
