-- The integers of Data.Word and Data.Int: an Integer that is wrapped into its range after each step.
module Data.Sized (Sized, Width, Word, Word8, Word16, Word32, Word64, Int8, Int16, Int32, Int64) where

import Base
import Data.Bits
import Data.Ix

newtype Sized w = Sized Integer deriving (Eq, Ord)

class Width w where
  wrap :: Integer -> Sized w
  width :: Sized w -> Int

data Unsigned
data Unsigned8
data Unsigned16
data Unsigned32
data Unsigned64
data Signed8
data Signed16
data Signed32
data Signed64

type Word = Sized Unsigned
type Word8 = Sized Unsigned8
type Word16 = Sized Unsigned16
type Word32 = Sized Unsigned32
type Word64 = Sized Unsigned64
type Int8 = Sized Signed8
type Int16 = Sized Signed16
type Int32 = Sized Signed32
type Int64 = Sized Signed64

instance Width Unsigned where { wrap = unsigned 0xFFFFFFFFFFFFFFFF; width _ = 64 }
instance Width Unsigned8 where { wrap = unsigned 0xFF; width _ = 8 }
instance Width Unsigned16 where { wrap = unsigned 0xFFFF; width _ = 16 }
instance Width Unsigned32 where { wrap = unsigned 0xFFFFFFFF; width _ = 32 }
instance Width Unsigned64 where { wrap = unsigned 0xFFFFFFFFFFFFFFFF; width _ = 64 }
instance Width Signed8 where { wrap = signed 0x7F; width _ = 8 }
instance Width Signed16 where { wrap = signed 0x7FFF; width _ = 16 }
instance Width Signed32 where { wrap = signed 0x7FFFFFFF; width _ = 32 }
instance Width Signed64 where { wrap = Sized . toInteger . primToInt; width _ = 64 }

-- Each takes the largest number of the type.
unsigned, signed :: Integer -> Integer -> Sized w
unsigned largest a = Sized (a .&. largest)
signed largest a = Sized (if abs a <= largest then a else (a .&. largest) - (a .&. (largest + 1)))

checked :: Width w => Integer -> Sized w
checked a = let b = wrap a in if toInteger b == a then b else primFail "{call} goes past the end"

-- The bits as a number without a sign.
bits :: Width w => Sized w -> Integer
bits a = toInteger a .&. (bit (width a) - 1)

instance Show (Sized w) where
  showsPrec level (Sized a) = showsPrec level a

instance Width w => Read (Sized w) where
  readsPrec = primReadIntegral

instance Width w => Bounded (Sized w) where
  minBound = let top = bit (width top - 1) in min 0 top
  maxBound = minBound - 1

instance Width w => Num (Sized w) where
  Sized a + Sized b = wrap (a + b)
  Sized a - Sized b = wrap (a - b)
  Sized a * Sized b = wrap (a * b)
  abs (Sized a) = wrap (abs a)
  signum (Sized a) = Sized (signum a)
  fromInteger = wrap

instance Width w => Real (Sized w) where
  toRational (Sized a) = toRational a

instance Width w => Integral (Sized w) where
  quot (Sized a) (Sized b) = checked (quot a b)
  rem (Sized a) (Sized b) = Sized (rem a b)
  div (Sized a) (Sized b) = checked (div a b)
  mod (Sized a) (Sized b) = Sized (mod a b)
  quotRem a b = (quot a b, rem a b)
  divMod a b = (div a b, mod a b)
  toInteger (Sized a) = a
  primIsEven (Sized a) = even a

instance Width w => Enum (Sized w) where
  succ (Sized a) = checked (a + 1)
  pred (Sized a) = checked (a - 1)
  toEnum = checked . toInteger
  fromEnum (Sized a) = primWithinInt a
  enumFrom a = primUpTo maxBound a
  enumFromThen a b = primSteps a b (if b < a then minBound else maxBound)
  enumFromTo a z = primUpTo z a
  enumFromThenTo = primSteps

instance Width w => Ix (Sized w) where
  range (low, high) = [low .. high]
  index (Sized low, Sized high) (Sized i) = index (low, high) i
  inRange (low, high) i = low <= i && i <= high

instance Width w => Bits (Sized w) where
  Sized a .&. Sized b = Sized (a .&. b)
  Sized a .|. Sized b = Sized (a .|. b)
  xor (Sized a) (Sized b) = Sized (xor a b)
  complement (Sized a) = wrap (complement a)
  shiftL (Sized a) n = wrap (shiftL a (min n 64))
  shiftR (Sized a) n = Sized (shiftR a n)
  rotate a n = let left = mod n (width a) in wrap (shiftL (bits a) left .|. shiftR (bits a) (width a - left))
  zeroBits = Sized 0
  bit = shiftL (Sized 1)
  bitSizeMaybe = Just . width
  isSigned a = (minBound `asTypeOf` a) < 0
  popCount = popCount . bits

instance Width w => FiniteBits (Sized w) where
  finiteBitSize = width
  countLeadingZeros a = width a - primBitLength (bits a)
