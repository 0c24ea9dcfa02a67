module Data.Ratio (Ratio, Rational, (%), numerator, denominator, approxRational) where

import Base

-- The simplest ratio that is no further from a number than this.
approxRational :: RealFrac a => a -> a -> Rational
approxRational a margin = simplest (min low high) (max low high)
  where
    low = toRational a - toRational margin
    high = toRational a + toRational margin

simplest :: Rational -> Rational -> Rational
simplest low high
  | high < 0 = negate (simplest (negate high) (negate low))
  | low <= 0 = 0
  | whole == low = low
  | whole + 1 <= high = whole + 1
  | otherwise = whole + recip (simplest (recip (high - whole)) (recip (low - whole)))
  where whole = fromInteger (floor low)
