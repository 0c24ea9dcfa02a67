infixr 8 ^^, **
infixl 7 /, %, :%

class Num a => Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a
  a / b = a * recip b
  recip a = 1 / a

class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)
  truncate, round, ceiling, floor :: Integral b => a -> b
  truncate a = fst (properFraction a)
  ceiling a = case properFraction a of (whole, rest) -> if rest > 0 then whole + 1 else whole
  floor a = case properFraction a of (whole, rest) -> if rest < 0 then whole - 1 else whole
  round a = case properFraction a of
    (whole, rest)
      | abs rest < 0.5 || abs rest == 0.5 && even whole -> whole
      | otherwise -> if rest < 0 then whole - 1 else whole + 1

class Fractional a => Floating a where
  pi :: a
  exp, log, sqrt, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh :: a -> a
  (**), logBase :: a -> a -> a
  a ** b = exp (log a * b)
  logBase base a = log a / log base
  sqrt a = a ** 0.5
  tan a = sin a / cos a
  tanh a = sinh a / cosh a

class (RealFrac a, Floating a) => RealFloat a where
  floatRadix :: a -> Integer
  floatDigits, exponent :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a
  significand :: a -> a
  scaleFloat :: Int -> a -> a
  isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE :: a -> Bool
  atan2 :: a -> a -> a
  -- The decimal digits of its magnitude, 0.ddd, and the power of ten.
  primDecimalDigits :: a -> ([Int], Int)
  floatRadix _ = 2
  exponent a = case decodeFloat a of (m, e) -> if m == 0 then 0 else e + floatDigits a
  significand a = encodeFloat (fst (decodeFloat a)) (negate (floatDigits a))
  isDenormalized a = a /= 0 && exponent a < fst (floatRange a)
  isIEEE _ = True
  atan2 y x
    | x > 0 = atan (y / x)
    | x == 0 && y > 0 = pi / 2
    | x < 0 && y > 0 = pi + atan (y / x)
    | x <= 0 && y < 0 || isNegativeZero y && (x < 0 || isNegativeZero x) = negate (atan2 (negate y) x)
    | y == 0 && (x < 0 || isNegativeZero x) = pi
    | x == 0 && y == 0 = y
    | otherwise = x + y

(^^) :: (Fractional a, Integral b) => a -> b -> a
a ^^ n = if n < 0 then recip (a ^ negate n) else a ^ n

realToFrac :: (Real a, Fractional b) => a -> b
realToFrac a = fromRational (toRational a)

-- A ratio is in its lowest terms, and its denominator is above 0.
data Ratio a = !a :% !a deriving Eq
type Rational = Ratio Integer

(%) :: Integral a => a -> a -> Ratio a
a % b = if b < 0 then primReduce (negate a) (negate b) else primReduce a b

primReduce :: Integral a => a -> a -> Ratio a
primReduce a b
  | b == 0 = primFail "{call} gives a ratio whose denominator is zero"
  | otherwise = let common = gcd a b in quot a common :% quot b common

numerator, denominator :: Ratio a -> a
numerator (a :% _) = a
denominator (_ :% b) = b

-- What a literal such as 2.5e3 stands for: its digits, and the power of ten of the last.
primDecimal :: Integer -> Integer -> Rational
primDecimal digits power = if power < 0 then primReduce digits (10 ^ negate power) else (digits * 10 ^ power) :% 1

instance Integral a => Ord (Ratio a) where
  compare (a :% b) (c :% d) = compare (a * d) (c * b)

instance Integral a => Num (Ratio a) where
  (a :% b) + (c :% d) = primReduce (a * d + c * b) (b * d)
  (a :% b) - (c :% d) = primReduce (a * d - c * b) (b * d)
  (a :% b) * (c :% d) = primReduce (a * c) (b * d)
  negate (a :% b) = negate a :% b
  abs (a :% b) = abs a :% b
  signum (a :% _) = signum a :% 1
  fromInteger a = fromInteger a :% 1

instance Integral a => Real (Ratio a) where
  toRational (a :% b) = toInteger a :% toInteger b

instance Integral a => Fractional (Ratio a) where
  (a :% b) / (c :% d) = (a * d) % (b * c)
  recip (a :% b) = b % a
  fromRational (a :% b) = fromInteger a % fromInteger b

instance Integral a => RealFrac (Ratio a) where
  properFraction (a :% b) = (fromIntegral (quot a b), rem a b :% b)

instance Integral a => Enum (Ratio a) where
  succ a = a + 1
  pred a = a - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom a = primFractionsBy 1 a
  enumFromThen a b = primFractionsBy (b - a) a
  enumFromTo = primFractionsTo
  enumFromThenTo = primFractionsThenTo

-- Each element is worked out from the first, so that errors of rounding do not add up.
primFractionsBy :: Fractional a => a -> a -> [a]
primFractionsBy step first = from 0
  where from n = let !element = first + n * step in element : from (n + 1)

-- A range of fractions goes up to half a step past its end.
primFractionsTo :: (Ord a, Fractional a) => a -> a -> [a]
primFractionsTo a z = takeWhile (<= z + 0.5) (primFractionsBy 1 a)

primFractionsThenTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
primFractionsThenTo a b z = takeWhile (if b >= a then (<= end) else (>= end)) (primFractionsBy (b - a) a)
  where end = z + (b - a) / 2
