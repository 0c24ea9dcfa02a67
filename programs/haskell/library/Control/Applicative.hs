module Control.Applicative
  ( Functor (..), Applicative (..), Alternative (..), ZipList (..), Const (..)
  , (<$>), (<**>), liftA, liftA3, optional
  ) where

import Base
import Data.Functor.Const

infixl 4 <**>
infixl 3 <|>

class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some, many :: f a -> f [a]
  some one = let several = liftA2 (:) one (several <|> pure []) in several
  many one = let several = liftA2 (:) one several <|> pure [] in several

instance Alternative [] where
  empty = []
  (<|>) = (++)

instance Alternative Maybe where
  empty = Nothing
  Nothing <|> b = b
  a <|> _ = a

(<**>) :: Applicative f => f a -> f (a -> b) -> f b
(<**>) = liftA2 (\a f -> f a)

liftA :: Applicative f => (a -> b) -> f a -> f b
liftA f a = pure f <*> a

liftA3 :: Applicative f => (a -> b -> c -> d) -> f a -> f b -> f c -> f d
liftA3 f a b c = liftA2 f a b <*> c

optional :: Alternative f => f a -> f (Maybe a)
optional a = fmap Just a <|> pure Nothing

newtype ZipList a = ZipList { getZipList :: [a] } deriving (Eq, Ord, Show, Read)

instance Functor ZipList where
  fmap f (ZipList as) = ZipList (map f as)

instance Applicative ZipList where
  pure = ZipList . repeat
  liftA2 f (ZipList as) (ZipList bs) = ZipList (zipWith f as bs)

instance Foldable ZipList where
  foldr f z (ZipList as) = foldr f z as

instance Traversable ZipList where
  traverse f (ZipList as) = fmap ZipList (traverse f as)
