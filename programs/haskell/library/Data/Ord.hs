module Data.Ord (Ord (..), Ordering (..), comparing, Down (..)) where

import Base

comparing :: Ord b => (a -> b) -> a -> a -> Ordering
comparing key a b = compare (key a) (key b)

newtype Down a = Down { getDown :: a } deriving Eq

instance Ord a => Ord (Down a) where
  compare (Down a) (Down b) = compare b a
  Down a < Down b = b < a
  Down a <= Down b = b <= a

instance Show a => Show (Down a) where
  showsPrec level (Down a) = showParen (level > 10) (showString "Down " . showsPrec 11 a)

instance Functor Down where
  fmap f (Down a) = Down (f a)

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Num a => Num (Down a) where
  Down a + Down b = Down (a + b)
  Down a - Down b = Down (a - b)
  Down a * Down b = Down (a * b)
  negate = fmap negate
  abs = fmap abs
  signum = fmap signum
  fromInteger = Down . fromInteger
