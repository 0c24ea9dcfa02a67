module Control.Monad.Trans (MonadTrans (..), MonadIO (..)) where

import Base

class MonadTrans t where
  lift :: Monad m => m a -> t m a

class Monad m => MonadIO m where
  liftIO :: IO a -> m a

instance MonadIO IO where
  liftIO m = m
