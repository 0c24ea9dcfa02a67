-- Double and Float, which the ROM has at 32 bits. A Float is a Double that is rounded after each step.

data Double
newtype Float = PrimFloat Double

foreign import ccall "real_add" primAdd :: Double -> Double -> Double
foreign import ccall "real_subtract" primSubtract :: Double -> Double -> Double
foreign import ccall "real_multiply" primMultiply :: Double -> Double -> Double
foreign import ccall "real_divide" primDivide :: Double -> Double -> Double
foreign import ccall "real_pow" primPow :: Double -> Double -> Double
foreign import ccall "real_negate" primNegate :: Double -> Double
foreign import ccall "real_abs" primAbs :: Double -> Double
foreign import ccall "real_floor" primFloor :: Double -> Double
foreign import ccall "real_ceiling" primCeiling :: Double -> Double
foreign import ccall "real_round" primRound :: Double -> Double
foreign import ccall "real_sqrt" primSqrt :: Double -> Double
foreign import ccall "real_exp" primExp :: Double -> Double
foreign import ccall "real_log" primLog :: Double -> Double
foreign import ccall "real_sin" primSin :: Double -> Double
foreign import ccall "real_cos" primCos :: Double -> Double
foreign import ccall "real_tan" primTan :: Double -> Double
foreign import ccall "real_asin" primAsin :: Double -> Double
foreign import ccall "real_acos" primAcos :: Double -> Double
foreign import ccall "real_atan" primAtan :: Double -> Double
foreign import ccall "real_expm1" primExpm1 :: Double -> Double
foreign import ccall "real_log1p" primLog1p :: Double -> Double
foreign import ccall "real_equal" primRealEqual :: Double -> Double -> Bool
foreign import ccall "real_less" primRealLess :: Double -> Double -> Bool
foreign import ccall "real_at_most" primRealAtMost :: Double -> Double -> Bool
foreign import ccall "real_has_sign" primHasSign :: Double -> Bool
foreign import ccall "real_from_integer" primToDouble :: Integer -> Double
foreign import ccall "real_to_float" primToFloat :: Double -> Float
foreign import ccall "real_truncate" primTruncate :: Double -> Integer
foreign import ccall "real_mantissa" primMantissa :: Double -> Integer
foreign import ccall "real_exponent" primExponent :: Double -> Int
foreign import ccall "real_scale" primScale :: Double -> Int -> Double
foreign import ccall "real_digits" primRealDigits :: Double -> Bool -> [Int]
foreign import prim "primCoerce" primWiden :: Float -> Double

instance Eq Double where
  (==) = primRealEqual

instance Ord Double where
  (<) = primRealLess
  (<=) = primRealAtMost
  a > b = b < a
  a >= b = b <= a
  compare a b = if a < b then LT else if a == b then EQ else GT

instance Num Double where
  (+) = primAdd
  (-) = primSubtract
  (*) = primMultiply
  negate = primNegate
  abs = primAbs
  signum a = if a > 0 then 1 else if a < 0 then -1 else a
  fromInteger a = primToDouble (if primIsSmall a then a else primChopped a)

-- GHC 9.0 rounds an Int to the nearest Double, but a larger integer towards zero.
primChopped :: Integer -> Integer
primChopped a
  | a < 0 = negate (primChopped (negate a))
  | primBitLength a < 64 = a
  | otherwise = let spare = primBitLength a - 53 in primShiftLeft (primShiftRight a spare) spare

instance Real Double where
  toRational a = case decodeFloat a of
    (m, e) -> if e < 0 then primReduce m (primShiftLeft 1 (negate e)) else primShiftLeft m e :% 1

instance Fractional Double where
  (/) = primDivide
  fromRational = primNearest 53 (-1074)

-- The nearest number that has so many bits, of which none is worth less than 2 ^ lowest.
primNearest :: Int -> Int -> Rational -> Double
primNearest bits lowest (a :% b)
  | a < 0 = negate (primNearest bits lowest (negate a :% b))
  | otherwise = at (max lowest (primBitLength a - primBitLength b - bits))
  where
    at e
      | primBitLength whole > bits = at (e + 1)
      | otherwise = scaleFloat e (primToDouble (if isUp then whole + 1 else whole))
      where
        divisor = primShiftLeft b (max e 0)
        (whole, rest) = quotRem (primShiftLeft a (max (negate e) 0)) divisor
        isUp = rest + rest > divisor || rest + rest == divisor && odd whole

instance RealFrac Double where
  properFraction a = let whole = primTruncate a in (fromInteger whole, a - primToDouble whole)
  truncate a = fromInteger (primTruncate a)
  round a = truncate (primRound a)
  ceiling a = truncate (primCeiling a)
  floor a = truncate (primFloor a)

instance Floating Double where
  pi = 3.141592653589793
  (**) = primPow
  sqrt = primSqrt
  exp = primExp
  log = primLog
  sin = primSin
  cos = primCos
  tan = primTan
  asin = primAsin
  acos = primAcos
  atan = primAtan
  sinh = primOdd $ \a ->
    let t = primExpm1 a
    in if a < 1 then 0.5 * (2 * t - t * t / (t + 1)) else if a < 22 then 0.5 * (t + t / (t + 1)) else primHalfExp a
  cosh a
    | abs a < 0.34657359027997264 = let t = primExpm1 (abs a) in 1 + t * t / (2 * (1 + t))
    | abs a < 22 = let e = exp (abs a) in 0.5 * e + 0.5 / e
    | otherwise = primHalfExp (abs a)
  tanh = primOdd $ \a ->
    if a < 1 then let t = primExpm1 (-2 * a) in negate t / (t + 2) else 1 - 2 / (primExpm1 (2 * a) + 2)
  asinh = primOdd $ \a ->
    if a > 268435456 then log a + log 2
    else if a > 2 then log (2 * a + 1 / (sqrt (a * a + 1) + a))
    else primLog1p (a + a * a / (1 + sqrt (1 + a * a)))
  acosh a
    | a > 268435456 = log a + log 2
    | a > 2 = log (2 * a - 1 / (a + sqrt (a * a - 1)))
    | a < 1 = 0 / 0
    | otherwise = let t = a - 1 in primLog1p (t + sqrt (2 * t + t * t))
  atanh = primOdd $ \a ->
    0.5 * primLog1p (if a < 0.5 then 2 * a + 2 * a * a / (1 - a) else 2 * a / (1 - a))

-- The function that is f from 0 up, and changes its sign with its argument's.
primOdd :: (Double -> Double) -> Double -> Double
primOdd f a = if primHasSign a then negate (f (negate a)) else f a

-- exp a / 2, also where only that is finite.
primHalfExp :: Double -> Double
primHalfExp a = if a < 709 then 0.5 * exp a else let root = exp (0.5 * a) in 0.5 * root * root

instance RealFloat Double where
  floatDigits _ = 53
  floatRange _ = (-1021, 1024)
  decodeFloat a = (primMantissa a, primExponent a)
  encodeFloat m e
    | primBitLength m > 53 = fromRational (toRational (primChopped m) * 2 ^^ e)
    | otherwise = scaleFloat e (primToDouble m)
  scaleFloat e a = primScale a (max (-4000) (min 4000 e))
  isNaN a = a /= a
  isInfinite a = abs a > 1.7976931348623157e308
  isNegativeZero a = a == 0 && primHasSign a
  primDecimalDigits a = case primRealDigits a False of e : digits -> (digits, e)

instance Enum Double where
  succ a = a + 1
  pred a = a - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom a = primFractionsBy 1 a
  enumFromThen a b = primFractionsBy (b - a) a
  enumFromTo = primFractionsTo
  enumFromThenTo = primFractionsThenTo

primOnFloat :: (Double -> Double) -> Float -> Float
primOnFloat f a = primToFloat (f (primWiden a))

primOnFloats :: (Double -> Double -> Double) -> Float -> Float -> Float
primOnFloats f a = primOnFloat (f (primWiden a))

instance Eq Float where
  a == b = primWiden a == primWiden b

instance Ord Float where
  a < b = primWiden a < primWiden b
  a <= b = primWiden a <= primWiden b
  a > b = b < a
  a >= b = b <= a
  compare a b = compare (primWiden a) (primWiden b)

instance Num Float where
  (+) = primOnFloats (+)
  (-) = primOnFloats (-)
  (*) = primOnFloats (*)
  negate a = PrimFloat (negate (primWiden a))
  abs a = PrimFloat (abs (primWiden a))
  signum a = PrimFloat (signum (primWiden a))
  fromInteger a = primToFloat (fromInteger a)

instance Real Float where
  toRational a = toRational (primWiden a)

instance Fractional Float where
  (/) = primOnFloats (/)
  fromRational a = primToFloat (primNearest 24 (-149) a)

instance RealFrac Float where
  properFraction a = case properFraction (primWiden a) of (whole, rest) -> (whole, PrimFloat rest)
  round a = round (primWiden a)

instance Floating Float where
  pi = 3.141592653589793
  (**) = primOnFloats (**)
  sqrt = primOnFloat sqrt
  exp = primOnFloat exp
  log = primOnFloat log
  sin = primOnFloat sin
  cos = primOnFloat cos
  tan = primOnFloat tan
  asin = primOnFloat asin
  acos = primOnFloat acos
  atan = primOnFloat atan
  sinh = primOnFloat sinh
  cosh = primOnFloat cosh
  tanh = primOnFloat tanh
  asinh = primOnFloat asinh
  acosh = primOnFloat acosh
  atanh = primOnFloat atanh

instance RealFloat Float where
  floatDigits _ = 24
  floatRange _ = (-125, 128)
  decodeFloat a = case decodeFloat (primWiden a) of (m, e) -> if m == 0 then (0, 0) else (primShiftRight m 29, e + 29)
  encodeFloat m e = primToFloat (encodeFloat m e)
  scaleFloat e = primOnFloat (scaleFloat e)
  isNaN a = a /= a
  isInfinite a = isInfinite (primWiden a)
  isNegativeZero a = isNegativeZero (primWiden a)
  primDecimalDigits a = case primRealDigits (primWiden a) True of e : digits -> (digits, e)

instance Enum Float where
  succ a = a + 1
  pred a = a - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom a = primFractionsBy 1 a
  enumFromThen a b = primFractionsBy (b - a) a
  enumFromTo = primFractionsTo
  enumFromThenTo = primFractionsThenTo
