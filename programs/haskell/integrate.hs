-- Numerical integration: three rules of quadrature, and a lazy list of ever better estimates.
-- flags: --word 32

import Text.Printf (printf)

type Rule = (Double -> Double) -> Double -> Double -> Double

midpoint, trapezium, simpson :: Rule
midpoint f a b = (b - a) * f ((a + b) / 2)
trapezium f a b = (b - a) * (f a + f b) / 2
simpson f a b = (2 * midpoint f a b + trapezium f a b) / 3

-- Applies a rule to each of n strips.
composite :: Int -> Rule -> Rule
composite n rule f a b = sum (zipWith (rule f) points (tail points))
  where
    points = [a + (b - a) * fromIntegral i / fromIntegral n | i <- [0 .. n]]

settle :: Double -> [Double] -> Double
settle tolerance (x : rest@(y : _))
  | abs (x - y) < tolerance = y
  | otherwise = settle tolerance rest

main :: IO ()
main = do
  let quarter x = 4 / (1 + x * x)
  mapM_
    (\(name, rule) -> printf "%-10s %.8f\n" name (composite 8 rule quarter 0 1))
    [("midpoint", midpoint), ("trapezium", trapezium), ("simpson", simpson)]
  print (settle 1e-6 [composite n simpson recip 1 2 | n <- iterate (* 2) 1])
  printf "%.5f\n" (composite 4 simpson sin 0 pi)
