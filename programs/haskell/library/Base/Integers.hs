infixr 8 ^
infixl 7 *, `quot`, `rem`, `div`, `mod`
infixl 6 +, -

class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a
  a - b = a + negate b
  negate a = 0 - a

class (Num a, Ord a) => Real a where
  toRational :: a -> Rational

class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quotRem, divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer
  primIsEven :: a -> Bool
  quot a b = fst (quotRem a b)
  rem a b = snd (quotRem a b)
  div a b = fst (divMod a b)
  mod a b = snd (divMod a b)
  divMod a b = case quotRem a b of
    (q, r) -> if signum r == negate (signum b) then (q - 1, r + b) else (q, r)
  primIsEven a = rem a 2 == 0

subtract :: Num a => a -> a -> a
subtract a b = b - a

even, odd :: Integral a => a -> Bool
even = primIsEven
odd a = not (primIsEven a)

gcd, lcm :: Integral a => a -> a -> a
gcd a b = if b == 0 then abs a else gcd b (rem a b)
lcm a b = if a == 0 || b == 0 then 0 else abs (quot a (gcd a b) * b)

-- The products come in GHC's order, which decides how a Double's are rounded.
(^) :: (Num a, Integral b) => a -> b -> a
a ^ n
  | n > 0 = primPower a n
  | n == 0 = 1
  | otherwise = primFail "{call} is given a negative exponent"

primPower :: (Num a, Integral b) => a -> b -> a
primPower a n
  | n == 1 = a
  | even n = primPower (a * a) (quot n 2)
  | otherwise = times a (a * a) (quot n 2)
  where
    times kept x m
      | m == 1 = x * kept
      | otherwise = times (if even m then kept else x * kept) (x * x) (quot m 2)

-- The n of a pattern n + k.
primSuccessor :: Integral a => a -> a -> Maybe a
primSuccessor k a = if a >= k then Just (a - k) else Nothing

fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral a = fromInteger (toInteger a)

-- An Int and an Integer of the same value are the same word, or the same big number.

data Int deriving (Eq, Ord)
data Integer deriving (Eq, Ord)

foreign import prim "+" primPlus :: Integer -> Integer -> Integer
foreign import prim "-" primMinus :: Integer -> Integer -> Integer
foreign import prim "*" primTimes :: Integer -> Integer -> Integer
foreign import prim "quot" primQuot :: Integer -> Integer -> Integer
foreign import prim "div" primDiv :: Integer -> Integer -> Integer
foreign import prim primIntPlus :: Int -> Int -> Int
foreign import prim primIntMinus :: Int -> Int -> Int
foreign import prim primIntTimes :: Int -> Int -> Int
foreign import prim primIntQuot :: Int -> Int -> Int
foreign import prim primIntDiv :: Int -> Int -> Int
foreign import prim primToInt :: Integer -> Int
foreign import ccall "integer_bits" primBitLength :: Integer -> Int
foreign import ccall "integer_shift_left" primShiftLeft :: Integer -> Int -> Integer
foreign import ccall "integer_shift_right" primShiftRight :: Integer -> Int -> Integer

-- These serve both types.
foreign import prim "rem" primRem :: a -> a -> a
foreign import prim "mod" primMod :: a -> a -> a
foreign import prim "signum" primSignum :: a -> a
foreign import prim "even" primEven :: a -> Bool
foreign import prim "primIsNumber" primIsSmall :: a -> Bool
foreign import prim primBy :: a -> a -> [a]
foreign import prim primUpTo :: a -> a -> [a]
foreign import prim primSteps :: a -> a -> a -> [a]

instance Num Integer where
  (+) = primPlus
  (-) = primMinus
  (*) = primTimes
  abs a = if a < 0 then negate a else a
  signum = primSignum
  fromInteger = primCoerce

instance Num Int where
  (+) = primIntPlus
  (-) = primIntMinus
  (*) = primIntTimes
  abs a = if a < 0 then negate a else a
  signum = primSignum
  fromInteger = primToInt

instance Real Integer where
  toRational a = a :% 1

instance Real Int where
  toRational a = toInteger a :% 1

instance Integral Integer where
  quot = primQuot
  rem = primRem
  div = primDiv
  mod = primMod
  quotRem a b = (quot a b, rem a b)
  divMod a b = (div a b, mod a b)
  toInteger = primCoerce
  primIsEven = primEven

instance Integral Int where
  quot = primIntQuot
  rem = primRem
  div = primIntDiv
  mod = primMod
  quotRem a b = (quot a b, rem a b)
  divMod a b = (div a b, mod a b)
  toInteger = primCoerce
  primIsEven = primEven

instance Bounded Int where
  minBound = -0x8000000000000000
  maxBound = 0x7FFFFFFFFFFFFFFF

instance Enum Integer where
  succ a = a + 1
  pred a = a - 1
  toEnum = primCoerce
  fromEnum = primToInt
  enumFrom = primBy 1
  enumFromThen a b = a : primBy (b - a) b
  enumFromTo a z = primUpTo z a
  enumFromThenTo = primSteps

-- From a small number, in small steps, no run lives to reach the last Int.
instance Enum Int where
  succ a = primWithinInt (toInteger a + 1)
  pred a = primWithinInt (toInteger a - 1)
  toEnum = primCoerce
  fromEnum = primCoerce
  enumFrom a = if primIsSmall a then primBy 1 a else primUpTo maxBound a
  enumFromThen a b
    | primIsSmall a && primIsSmall b = a : primBy (b - a) b
    | otherwise = primSteps a b (if b < a then minBound else maxBound)
  enumFromTo a z = primUpTo z a
  enumFromThenTo = primSteps

primWithinInt :: Integer -> Int
primWithinInt a = if toInteger (primToInt a) == a then primCoerce a else primFail "{call} goes past the end"
