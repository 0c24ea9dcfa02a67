-- The classes stand apart, so that each transformer can pass on what the others do without importing them.
module Control.Monad.Classes
  (MonadState (..), modify, modify', gets, MonadReader (..), asks, MonadWriter (..), listens, censor, MonadError (..)) where

import Base

class Monad m => MonadState s m | m -> s where
  get :: m s
  put :: s -> m ()
  state :: (s -> (a, s)) -> m a
  get = state (\s -> (s, s))
  put s = state (const ((), s))
  state f = get >>= \s -> let (a, next) = f s in put next >> return a

modify, modify' :: MonadState s m => (s -> s) -> m ()
modify f = state (\s -> ((), f s))
modify' f = get >>= \s -> put $! f s

gets :: MonadState s m => (s -> a) -> m a
gets f = liftM f get

class Monad m => MonadReader r m | m -> r where
  ask :: m r
  local :: (r -> r) -> m a -> m a
  reader :: (r -> a) -> m a
  ask = reader id
  reader f = liftM f ask

instance MonadReader r ((->) r) where
  ask = id
  local f m = m . f

asks :: MonadReader r m => (r -> a) -> m a
asks = reader

class Monad m => MonadWriter w m | m -> w where
  writer :: (a, w) -> m a
  tell :: w -> m ()
  listen :: m a -> m (a, w)
  pass :: m (a, w -> w) -> m a
  writer pair = tell (snd pair) >> return (fst pair)
  tell w = writer ((), w)

listens :: MonadWriter w m => (w -> b) -> m a -> m (a, b)
listens f = liftM (\ ~(a, w) -> (a, f w)) . listen

censor :: MonadWriter w m => (w -> w) -> m a -> m a
censor f = pass . liftM (, f)

class Monad m => MonadError e m | m -> e where
  throwError :: e -> m a
  catchError :: m a -> (e -> m a) -> m a

instance MonadError e (Either e) where
  throwError = Left
  catchError m handler = either handler Right m
