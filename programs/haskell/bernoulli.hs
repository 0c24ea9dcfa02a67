-- Bernoulli numbers as exact fractions, and Faulhaber's formula for sums of powers.
-- flags: --word 32

import Control.Monad (forM_, when)
import Data.Ratio

pascal :: [[Integer]]
pascal = iterate (\row -> zipWith (+) (0 : row) (row ++ [0])) [1]

-- Each number is defined by all those before it.
bernoulli :: [Rational]
bernoulli = 1 : map next [1 ..]
  where
    next m = negate (sum (take m (weighted (m + 1)))) / fromIntegral (m + 1)

weighted :: Int -> [Rational]
weighted row = zipWith (\c b -> fromInteger c * b) (pascal !! row) bernoulli

-- The sum of k^p for k below n, without visiting any k.
powerSum :: Int -> Integer -> Integer
powerSum p n = numerator (sum terms / fromIntegral (p + 1))
  where
    terms = [w * (n % 1) ^ e | (e, w) <- zip [p + 1, p .. 1] (weighted (p + 1))]

main :: IO ()
main = do
  forM_ (zip [0 :: Int .. 24] bernoulli) $ \(i, b) ->
    when (b /= 0) $
      putStrLn ("B" ++ show i ++ " = " ++ show b)
  print (powerSum 10 1001)
  print (powerSum 3 20 == sum [k ^ 3 | k <- [1 .. 19]])
