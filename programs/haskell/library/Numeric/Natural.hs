module Numeric.Natural (Natural) where

import Base
import Data.Ix

newtype Natural = Natural Integer deriving (Eq, Ord)

instance Show Natural where
  showsPrec level (Natural a) = showsPrec level a

instance Read Natural where
  readsPrec level text = [(Natural a, rest) | (a, rest) <- readsPrec level text, a >= 0]

instance Num Natural where
  Natural a + Natural b = Natural (a + b)
  Natural a - Natural b = fromInteger (a - b)
  Natural a * Natural b = Natural (a * b)
  abs a = a
  signum (Natural a) = Natural (signum a)
  fromInteger a = if a < 0 then primFail "{call} gives a Natural below zero" else Natural a

instance Real Natural where
  toRational (Natural a) = toRational a

instance Integral Natural where
  quotRem (Natural a) (Natural b) = (Natural (quot a b), Natural (rem a b))
  divMod = quotRem
  toInteger (Natural a) = a

instance Enum Natural where
  succ a = a + 1
  pred a = a - 1
  toEnum = fromIntegral
  fromEnum (Natural a) = primWithinInt a
  enumFrom = primBy 1
  enumFromThen a b = if b < a then primSteps a b 0 else a : primBy (b - a) b
  enumFromTo a z = primUpTo z a
  enumFromThenTo = primSteps

instance Ix Natural where
  range (low, high) = [low .. high]
  index (Natural low, Natural high) (Natural i) = index (low, high) i
  inRange (low, high) i = low <= i && i <= high
