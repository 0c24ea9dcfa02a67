module Data.Monoid
  ( Monoid (..), (<>), Sum (..), Product (..), Any (..), All (..), First (..), Last (..), Endo (..), Dual (..)
  , Alt (..), Ap (..)
  ) where

import Base
import Control.Applicative

newtype Sum a = Sum { getSum :: a } deriving (Eq, Ord, Show, Read, Bounded)
newtype Product a = Product { getProduct :: a } deriving (Eq, Ord, Show, Read, Bounded)
newtype Any = Any { getAny :: Bool } deriving (Eq, Ord, Show, Read, Bounded)
newtype All = All { getAll :: Bool } deriving (Eq, Ord, Show, Read, Bounded)
newtype First a = First { getFirst :: Maybe a } deriving (Eq, Ord, Show, Read)
newtype Last a = Last { getLast :: Maybe a } deriving (Eq, Ord, Show, Read)
newtype Dual a = Dual { getDual :: a } deriving (Eq, Ord, Show, Read, Bounded)
newtype Endo a = Endo { appEndo :: a -> a }
newtype Alt f a = Alt { getAlt :: f a }
newtype Ap f a = Ap { getAp :: f a }

-- In a monoid, a count may be 0.
times :: (Integral n, Monoid a) => n -> a -> a
times n a
  | n < 0 = primFail "{call} is given a negative count"
  | n == 0 = mempty
  | otherwise = let rest = times (quot n 2) (a <> a) in if even n then rest else rest <> a

instance Num a => Semigroup (Sum a) where { (<>) = (+); stimes = times }
instance Num a => Semigroup (Product a) where { (<>) = (*); stimes = times }
instance Semigroup Any where { Any a <> Any b = Any (a || b); stimes = times }
instance Semigroup All where { All a <> All b = All (a && b); stimes = times }
instance Semigroup (First a) where { a <> b = maybe b (const a) (getFirst a); stimes = times }
instance Semigroup (Last a) where { a <> b = maybe a (const b) (getLast b); stimes = times }
instance Semigroup (Endo a) where { Endo f <> Endo g = Endo (f . g); stimes = times }
instance Semigroup a => Semigroup (Dual a) where Dual a <> Dual b = Dual (b <> a)
instance Alternative f => Semigroup (Alt f a) where Alt a <> Alt b = Alt (a <|> b)
instance (Applicative f, Semigroup a) => Semigroup (Ap f a) where Ap a <> Ap b = Ap (liftA2 (<>) a b)

instance Num a => Monoid (Sum a) where mempty = Sum 0
instance Num a => Monoid (Product a) where mempty = Product 1
instance Monoid Any where mempty = Any False
instance Monoid All where mempty = All True
instance Monoid (First a) where mempty = First Nothing
instance Monoid (Last a) where mempty = Last Nothing
instance Monoid (Endo a) where mempty = Endo id
instance Monoid a => Monoid (Dual a) where mempty = Dual mempty
instance Alternative f => Monoid (Alt f a) where mempty = Alt empty
instance (Applicative f, Monoid a) => Monoid (Ap f a) where mempty = Ap (pure mempty)

instance Functor Sum where fmap f (Sum a) = Sum (f a)
instance Functor Product where fmap f (Product a) = Product (f a)
instance Functor First where fmap f (First a) = First (fmap f a)
instance Functor Last where fmap f (Last a) = Last (fmap f a)

instance Applicative Sum where { pure = Sum; (<*>) = fmap . getSum }
instance Applicative Product where { pure = Product; (<*>) = fmap . getProduct }

instance Num a => Num (Sum a) where
  (+) = liftA2 (+)
  (-) = liftA2 (-)
  (*) = liftA2 (*)
  negate = fmap negate
  abs = fmap abs
  signum = fmap signum
  fromInteger = Sum . fromInteger

instance Num a => Num (Product a) where
  (+) = liftA2 (+)
  (-) = liftA2 (-)
  (*) = liftA2 (*)
  negate = fmap negate
  abs = fmap abs
  signum = fmap signum
  fromInteger = Product . fromInteger
