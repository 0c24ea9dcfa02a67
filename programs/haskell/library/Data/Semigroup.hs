module Data.Semigroup
  ( Semigroup (..), sconcat, mtimesDefault, stimesMonoid, Min (..), Max (..), First (..), Last (..), Arg (..)
  , Sum (..), Product (..), Any (..), All (..), Endo (..), Dual (..)
  ) where

import Base
import Data.List.NonEmpty (NonEmpty)
import Data.Monoid (Sum (..), Product (..), Any (..), All (..), Endo (..), Dual (..))

sconcat :: Semigroup a => NonEmpty a -> a
sconcat = foldr1 (<>)

mtimesDefault, stimesMonoid :: (Integral n, Monoid a) => n -> a -> a
mtimesDefault n a = if n == 0 then mempty else stimes n a
stimesMonoid n a
  | n < 0 = primFail "{call} is given a negative count"
  | n == 0 = mempty
  | otherwise = let rest = stimesMonoid (quot n 2) (a <> a) in if even n then rest else rest <> a

newtype Min a = Min { getMin :: a } deriving (Eq, Ord, Show, Read, Bounded)
newtype Max a = Max { getMax :: a } deriving (Eq, Ord, Show, Read, Bounded)
newtype First a = First { getFirst :: a } deriving (Eq, Ord, Show, Read, Bounded)
newtype Last a = Last { getLast :: a } deriving (Eq, Ord, Show, Read, Bounded)

instance Ord a => Semigroup (Min a) where Min a <> Min b = Min (min a b)
instance Ord a => Semigroup (Max a) where Max a <> Max b = Max (max a b)
instance Semigroup (First a) where a <> _ = a
instance Semigroup (Last a) where _ <> b = b

instance (Ord a, Bounded a) => Monoid (Min a) where mempty = maxBound
instance (Ord a, Bounded a) => Monoid (Max a) where mempty = minBound

instance Functor Min where fmap f (Min a) = Min (f a)
instance Functor Max where fmap f (Max a) = Max (f a)

-- Only the first field is compared. Of two that are equal, both min and max give the first.
data Arg a b = Arg a b deriving (Show, Read)

instance Eq a => Eq (Arg a b) where
  Arg a _ == Arg b _ = a == b

instance Ord a => Ord (Arg a b) where
  compare (Arg a _) (Arg b _) = compare a b
  max a b = if a >= b then a else b
