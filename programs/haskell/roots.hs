-- All the complex roots of a polynomial at once, by the iteration of Durand and Kerner.
-- flags: --word 32

import Data.Complex
import Data.List (delete, sort)
import Text.Printf (printf)

-- The coefficients after the leading 1, from the highest power down.
type Monic = [Complex Double]

evaluate :: Monic -> Complex Double -> Complex Double
evaluate coefficients z = foldl (\acc c -> acc * z + c) 1 coefficients

improve :: Monic -> [Complex Double] -> [Complex Double]
improve p guesses = [z - evaluate p z / product [z - w | w <- delete z guesses] | z <- guesses]

roots :: Monic -> [Complex Double]
roots p = until (all close) (improve p) (take (length p) (iterate (* (0.4 :+ 0.9)) 1))
  where
    close z = magnitude (evaluate p z) < 1e-9

-- Rounding through an integer leaves no negative zero.
tidy :: Double -> Double
tidy x = fromInteger (round (x * 1e4)) / 1e4

report :: String -> Monic -> IO ()
report name p = do
  putStrLn name
  mapM_ (uncurry (printf "  %7.4f %+.4fi\n")) (sort [(tidy x, tidy y) | x :+ y <- roots p])

main :: IO ()
main = do
  report "z^2 + 2z + 5" [2, 5]
  report "z^3 - 2" [0, 0, -2]
