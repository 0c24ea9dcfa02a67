-- An ambiguous number is an Integer if it can be, and a Double otherwise.
-- flags: --word 32
import Data.Ratio

mean xs = sum xs / fromIntegral (length xs)

main = do
  print (2 ^ 64)
  print (2 * 3 :: Double)
  print (7 / 2, 2 ** 3, 2 ^^ (-2))
  print (mean [1, 2, 3])
  print (truncate 1e20, fromIntegral (length "abc"))
  print (toEnum 65 + 1, read "12" + 1)
  print (3 % 4, realToFrac (3 % 4))
  print [1, 2.5]

-- prints: 18446744073709551616
-- prints: 6.0
-- prints: (3.5,8.0,0.25)
-- prints: 2.0
-- prints: (100000000000000000000,3)
-- prints: (66,13)
-- prints: (3 % 4,0.75)
-- prints: [1.0,2.5]
