-- A literal pattern compares with the (==) and fromInteger of its type.
-- flags: --word 32
import Data.Ratio
import Data.Word

newtype Mod5 = Mod5 Integer
instance Eq Mod5 where Mod5 a == Mod5 b = (a - b) `mod` 5 == 0
instance Num Mod5 where
  fromInteger = Mod5
  negate (Mod5 a) = Mod5 (negate a)

kind 0 = "zero"
kind (-1) = "minus one"
kind 100000000000000000002 = "large"
kind _ = "other"

half 0.5 = True
half _ = False

main = do
  print (map kind [0, -0.0, -1, 0.5 :: Double])
  print (map kind [10 ^ 20 + 2, 2, -1 :: Integer])
  print (map (kind . Mod5) [10, 4, 7, 1])
  print (map kind [255, 2 :: Word8])
  print (half (1 % 2), half (0.5 :: Float), half 0.25)

-- prints: ["zero","zero","minus one","other"]
-- prints: ["large","other","minus one"]
-- prints: ["zero","minus one","large","other"]
-- prints: ["minus one","large"]
-- prints: (True,True,False)
