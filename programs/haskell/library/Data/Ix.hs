module Data.Ix (Ix (..)) where

import Base

class Ord a => Ix a where
  range :: (a, a) -> [a]
  index :: (a, a) -> a -> Int
  inRange :: (a, a) -> a -> Bool
  rangeSize :: (a, a) -> Int
  rangeSize bounds@(_, high) = if inRange bounds high then index bounds high + 1 else 0

primOutside :: a
primOutside = primFail "{call} is given an index that is out of range"

instance Ix Int where
  range (low, high) = [low .. high]
  index (low, high) i = if low <= i && i <= high then i - low else primOutside
  inRange (low, high) i = low <= i && i <= high
  rangeSize (low, high) = max 0 (high - low + 1)

instance Ix Integer where
  range (low, high) = [low .. high]
  index bounds@(low, _) i = if inRange bounds i then fromInteger (i - low) else primOutside
  inRange (low, high) i = low <= i && i <= high

instance Ix Char where
  range = primEnumRange
  index = primEnumIndex
  inRange (low, high) i = low <= i && i <= high

instance Ix Bool where
  range = primEnumRange
  index = primEnumIndex
  inRange (low, high) i = low <= i && i <= high

instance Ix Ordering where
  range = primEnumRange
  index = primEnumIndex
  inRange (low, high) i = low <= i && i <= high

primEnumRange :: Enum a => (a, a) -> [a]
primEnumRange (low, high) = [low .. high]

primEnumIndex :: Enum a => (a, a) -> a -> Int
primEnumIndex (low, high) i = index (fromEnum low, fromEnum high) (fromEnum i)
