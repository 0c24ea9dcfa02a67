-- Fractions stay in lowest terms, with the sign in the numerator.
import Data.Ratio

main = do
  print [6 % 8, 3 % (-9), 0 % 5, 1 % 2 + 1 % 3, recip (-2 % 3), (2 % 3) ^^ (-3)]
  print (Just (1 % 2 :: Ratio Int), numerator (10 % 4), denominator (10 % 4))
  print (sum [1 % n | n <- [1 .. 30]])
  print (compare (1 % 3) (2 % 7), 1.25e-2 :: Rational)
  print (map round [1 % 2, 3 % 2, -5 % 2], floor (-7 % 2), properFraction (7 % 2))
  print [1 % 2, 1 .. 2]
  print (read "(-3) % 6" :: Rational)
  print (approxRational (314159 % 100000) (1 % 100))

-- prints: [3 % 4,(-1) % 3,0 % 1,5 % 6,(-3) % 2,27 % 8]
-- prints: (Just (1 % 2),5,2)
-- prints: 9304682830147 % 2329089562800
-- prints: (GT,1 % 80)
-- prints: ([0,2,-2],-4,(3,1 % 2))
-- prints: [1 % 2,1 % 1,3 % 2,2 % 1]
-- prints: (-1) % 2
-- prints: 22 % 7
