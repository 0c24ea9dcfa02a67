module Data.Bits (Bits (..), FiniteBits (..)) where

import Base

infixl 8 `shift`, `rotate`, `shiftL`, `shiftR`, `rotateL`, `rotateR`, `unsafeShiftL`, `unsafeShiftR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.

class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shift, shiftL, shiftR, unsafeShiftL, unsafeShiftR, rotate, rotateL, rotateR :: a -> Int -> a
  setBit, clearBit, complementBit :: a -> Int -> a
  zeroBits :: a
  bit :: Int -> a
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  bitSize, popCount :: a -> Int
  isSigned :: a -> Bool
  shift a n = if n < 0 then shiftR a (negate n) else shiftL a n
  shiftL = shift
  shiftR a n = shift a (negate n)
  unsafeShiftL = shiftL
  unsafeShiftR = shiftR
  rotate a n = if n < 0 then rotateR a (negate n) else rotateL a n
  rotateL = rotate
  rotateR a n = rotate a (negate n)
  setBit a n = a .|. bit n
  clearBit a n = a .&. complement (bit n)
  complementBit a n = xor a (bit n)
  zeroBits = clearBit (bit 0) 0
  testBit a n = a .&. bit n /= zeroBits
  bitSize = maybe (primFail "{call} is given a number that has no fixed size") id . bitSizeMaybe

class Bits a => FiniteBits a where
  finiteBitSize, countLeadingZeros, countTrailingZeros :: a -> Int
  countLeadingZeros a = length (takeWhile (not . testBit a) (reverse [0 .. finiteBitSize a - 1]))
  countTrailingZeros a = length (takeWhile (not . testBit a) [0 .. finiteBitSize a - 1])

-- These serve both Int and Integer.
foreign import prim ".&." bitAnd :: a -> a -> a
foreign import ccall "integer_or" bitOr :: a -> a -> a
foreign import ccall "integer_xor" bitXor :: a -> a -> a

places :: Int -> Int
places n = if n < 0 then primFail "{call} is given a negative number of bits" else n

instance Bits Integer where
  (.&.) = bitAnd
  (.|.) = bitOr
  xor = bitXor
  complement a = -1 - a
  shiftL a n = primShiftLeft a (places n)
  shiftR a n = primShiftRight a (places n)
  rotate = shift
  zeroBits = 0
  bit = shiftL 1
  testBit a n = odd (shiftR a n)
  bitSizeMaybe _ = Nothing
  isSigned _ = True
  popCount a = if a < 0 then negate (ones 0 (negate a)) else ones 0 a

ones :: Int -> Integer -> Int
ones !n a = if a == 0 then n else ones (n + 1) (a .&. (a - 1))

instance Bits Int where
  (.&.) = bitAnd
  (.|.) = bitOr
  xor = bitXor
  complement a = -1 - a
  shiftL a n = if n > 63 then 0 else primToInt (shiftL (toInteger a) n)
  shiftR a n = primCoerce (shiftR (toInteger a) n)
  rotate a n = primToInt (shiftR (shiftL (pattern64 a) 64 .|. pattern64 a) (mod (negate n) 64))
  zeroBits = 0
  bit = shiftL 1
  testBit a n = n < 64 && testBit (toInteger a) n
  bitSizeMaybe _ = Just 64
  isSigned _ = True
  popCount a = if a < 0 then 64 - ones 0 (toInteger (complement a)) else ones 0 (toInteger a)

pattern64 :: Int -> Integer
pattern64 a = toInteger a .&. 0xFFFFFFFFFFFFFFFF

instance FiniteBits Int where
  finiteBitSize _ = 64
  countLeadingZeros a = if a < 0 then 0 else 64 - primBitLength (toInteger a)

instance Bits Bool where
  (.&.) = (&&)
  (.|.) = (||)
  xor = (/=)
  complement = not
  shift a n = a && n == 0
  rotate = const
  bit n = n == 0
  bitSizeMaybe _ = Just 1
  isSigned _ = False
  popCount = fromEnum

instance FiniteBits Bool where
  finiteBitSize _ = 1
