module Control.Monad.Trans.Maybe (MaybeT (..), mapMaybeT) where

import Base
import Control.Applicative
import Control.Monad
import Control.Monad.Classes
import Control.Monad.Trans

newtype MaybeT m a = MaybeT { runMaybeT :: m (Maybe a) }

instance Functor m => Functor (MaybeT m) where
  fmap = mapMaybeT . fmap . fmap

instance Monad m => Applicative (MaybeT m) where
  pure = MaybeT . return . Just
  (<*>) = ap
  (*>) = (>>)

instance Monad m => Monad (MaybeT m) where
  MaybeT m >>= f = MaybeT (m >>= maybe (return Nothing) (runMaybeT . f))
  fail _ = empty

instance Monad m => Alternative (MaybeT m) where
  empty = MaybeT (return Nothing)
  MaybeT m <|> n = MaybeT (m >>= maybe (runMaybeT n) (return . Just))

instance Monad m => MonadPlus (MaybeT m)

instance MonadTrans MaybeT where
  lift = MaybeT . liftM Just

instance MonadIO m => MonadIO (MaybeT m) where
  liftIO = lift . liftIO

instance MonadState s m => MonadState s (MaybeT m) where
  state = lift . state

instance MonadReader r m => MonadReader r (MaybeT m) where
  ask = lift ask
  local = mapMaybeT . local

instance MonadWriter w m => MonadWriter w (MaybeT m) where
  tell = lift . tell
  listen = mapMaybeT (liftM (\(result, w) -> fmap (, w) result) . listen)
  pass = mapMaybeT (pass . liftM (\result -> (fmap fst result, maybe id snd result)))

mapMaybeT :: (m (Maybe a) -> n (Maybe b)) -> MaybeT m a -> MaybeT n b
mapMaybeT f = MaybeT . f . runMaybeT
