module Control.Monad
  ( Functor (..), Monad (..), MonadFail, MonadPlus (..), mapM, mapM_, forM, forM_, sequence, sequence_
  , (=<<), (>=>), (<=<), (<$>), (<$!>), forever, void, join, msum, mfilter, filterM, mapAndUnzipM, zipWithM, zipWithM_
  , foldM, foldM_, replicateM, replicateM_, guard, when, unless, liftM, liftM2, liftM3, liftM4, liftM5, ap
  ) where

import Base
import Control.Applicative
import Data.Functor

infixl 4 <$!>
infixr 1 >=>, <=<

class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a
  mzero = empty
  mplus = (<|>)

instance MonadPlus []
instance MonadPlus Maybe

forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM t f = mapM f t

forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ t f = mapM_ f t

(>=>) :: Monad m => (a -> m b) -> (b -> m c) -> a -> m c
(f >=> g) a = f a >>= g

(<=<) :: Monad m => (b -> m c) -> (a -> m b) -> a -> m c
(<=<) = flip (>=>)

(<$!>) :: Monad m => (a -> b) -> m a -> m b
f <$!> m = m >>= \a -> return $! f a

forever :: Applicative f => f a -> f b
forever m = let loop = m *> loop in loop

join :: Monad m => m (m a) -> m a
join m = m >>= id

msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum = foldr mplus mzero

mfilter :: MonadPlus m => (a -> Bool) -> m a -> m a
mfilter p m = m >>= \a -> if p a then return a else mzero

filterM :: Applicative f => (a -> f Bool) -> [a] -> f [a]
filterM p = foldr (\a -> liftA2 (\keep -> if keep then (a :) else id) (p a)) (pure [])

mapAndUnzipM :: Applicative f => (a -> f (b, c)) -> [a] -> f ([b], [c])
mapAndUnzipM f = fmap unzip . traverse f

zipWithM :: Applicative f => (a -> b -> f c) -> [a] -> [b] -> f [c]
zipWithM f as = sequenceA . zipWith f as

zipWithM_ :: Applicative f => (a -> b -> f c) -> [a] -> [b] -> f ()
zipWithM_ f as = foldr (*>) (pure ()) . zipWith f as

foldM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldM f start t = foldr (\a rest b -> f b a >>= rest) return t start

foldM_ :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m ()
foldM_ f start t = foldM f start t >> return ()

replicateM :: Applicative f => Int -> f a -> f [a]
replicateM n = sequenceA . replicate n

replicateM_ :: Applicative f => Int -> f a -> f ()
replicateM_ n m = if n > 0 then m *> replicateM_ (n - 1) m else pure ()

guard :: Alternative f => Bool -> f ()
guard p = if p then pure () else empty

when, unless :: Applicative f => Bool -> f () -> f ()
when p m = if p then m else pure ()
unless p m = if p then pure () else m

liftM2 :: Monad m => (a -> b -> c) -> m a -> m b -> m c
liftM2 f m n = m >>= \a -> liftM (f a) n

liftM3 :: Monad m => (a -> b -> c -> d) -> m a -> m b -> m c -> m d
liftM3 f a b = ap (liftM2 f a b)

liftM4 :: Monad m => (a -> b -> c -> d -> e) -> m a -> m b -> m c -> m d -> m e
liftM4 f a b c = ap (liftM3 f a b c)

liftM5 :: Monad m => (a -> b -> c -> d -> e -> f) -> m a -> m b -> m c -> m d -> m e -> m f
liftM5 f a b c d = ap (liftM4 f a b c d)
