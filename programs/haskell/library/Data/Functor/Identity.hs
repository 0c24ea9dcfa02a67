module Data.Functor.Identity (Identity (..)) where

import Base

newtype Identity a = Identity { runIdentity :: a } deriving (Eq, Ord, Bounded)

instance Show a => Show (Identity a) where
  showsPrec level (Identity a) = showParen (level > 10) (showString "Identity " . showsPrec 11 a)

instance Semigroup a => Semigroup (Identity a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (Identity a) where
  mempty = Identity mempty

instance Functor Identity where
  fmap f (Identity a) = Identity (f a)

instance Applicative Identity where
  pure = Identity
  Identity f <*> Identity a = Identity (f a)
  _ *> b = b

instance Monad Identity where
  Identity a >>= f = f a

instance Foldable Identity where
  foldr f z (Identity a) = f a z

instance Traversable Identity where
  traverse f (Identity a) = fmap Identity (f a)
