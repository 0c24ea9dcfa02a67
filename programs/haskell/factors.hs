-- Factors and modular powers of numbers that need all of a 64-bit Int.
-- flags: --word 32

import Data.List (group, intercalate)

factors :: Int -> [Int]
factors = go (2 : [3, 5 ..])
  where
    go ds@(d : larger) n
      | d * d > n = [n | n > 1]
      | r == 0 = d : go ds q
      | otherwise = go larger n
      where
        (q, r) = n `quotRem` d

pretty :: Int -> String
pretty n = show n ++ " = " ++ intercalate " * " (map power (group (factors n)))
  where
    power [p] = show p
    power ps = show (head ps) ++ "^" ++ show (length ps)

powerMod :: Int -> Int -> Int -> Int
powerMod _ 0 _ = 1
powerMod b e m
  | even e = powerMod (b * b `mod` m) (e `div` 2) m
  | otherwise = b * powerMod b (e - 1) m `mod` m

main :: IO ()
main = do
  mapM_ (putStrLn . pretty) [2 ^ 32 + 2 ^ 16, foldr1 lcm [1 .. 40], product [1 .. 20], 10 ^ 12 - 1]
  let prime = 1000000007
      inverse = powerMod 123456789 (prime - 2) prime
  print (inverse, inverse * 123456789 `mod` prime)
