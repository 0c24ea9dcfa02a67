module Data.Functor.Const (Const (..)) where

import Base

newtype Const a b = Const { getConst :: a } deriving (Eq, Ord)

instance Show a => Show (Const a b) where
  showsPrec level (Const a) = showParen (level > 10) (showString "Const " . showsPrec 11 a)

instance Functor (Const a) where
  fmap _ (Const a) = Const a

instance Monoid a => Applicative (Const a) where
  pure _ = Const mempty
  Const a <*> Const b = Const (a <> b)

instance Foldable (Const a) where
  foldr _ z _ = z

instance Traversable (Const a) where
  traverse _ (Const a) = pure (Const a)
