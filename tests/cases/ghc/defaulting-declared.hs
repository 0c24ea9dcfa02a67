-- A default declaration replaces Integer and Double.
import Data.Ratio

default (Int, Rational)

big = 2 ^ 62

main = do
  print big
  print (fromInteger (2 ^ 64 + 5))
  print (1 / 3 + 1 / 6)
  print 0.125
  print (numerator 0.75 + 1)
  print (sum (map recip [1, 2, 3]))

-- prints: 4611686018427387904
-- prints: 5
-- prints: 1 % 2
-- prints: 1 % 8
-- prints: 4
-- prints: 11 % 6
