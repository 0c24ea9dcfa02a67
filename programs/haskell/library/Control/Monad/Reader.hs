module Control.Monad.Reader
  ( MonadReader (..), asks, Reader, runReader, mapReader, withReader, ReaderT (..), mapReaderT, withReaderT
  , module Control.Monad, module Control.Monad.Trans, fix
  ) where

import Base
import Control.Applicative
import Control.Monad
import Control.Monad.Classes
import Control.Monad.Trans
import Data.Function (fix)
import Data.Functor.Identity

newtype ReaderT r m a = ReaderT { runReaderT :: r -> m a }
type Reader r = ReaderT r Identity

instance Functor m => Functor (ReaderT r m) where
  fmap = mapReaderT . fmap

instance Applicative m => Applicative (ReaderT r m) where
  pure = ReaderT . const . pure
  m <*> n = ReaderT (\r -> runReaderT m r <*> runReaderT n r)
  m *> n = ReaderT (\r -> runReaderT m r *> runReaderT n r)

instance Monad m => Monad (ReaderT r m) where
  m >>= f = ReaderT (\r -> runReaderT m r >>= \a -> runReaderT (f a) r)
  fail = lift . fail

instance Alternative m => Alternative (ReaderT r m) where
  empty = ReaderT (const empty)
  m <|> n = ReaderT (\r -> runReaderT m r <|> runReaderT n r)

instance MonadPlus m => MonadPlus (ReaderT r m)

instance MonadTrans (ReaderT r) where
  lift = ReaderT . const

instance MonadIO m => MonadIO (ReaderT r m) where
  liftIO = lift . liftIO

instance Monad m => MonadReader r (ReaderT r m) where
  ask = ReaderT return
  local = withReaderT

instance MonadState s m => MonadState s (ReaderT r m) where
  state = lift . state

instance MonadWriter w m => MonadWriter w (ReaderT r m) where
  tell = lift . tell
  listen = mapReaderT listen
  pass = mapReaderT pass

instance MonadError e m => MonadError e (ReaderT r m) where
  throwError = lift . throwError
  catchError m handler = ReaderT (\r -> catchError (runReaderT m r) (\e -> runReaderT (handler e) r))

mapReaderT :: (m a -> n b) -> ReaderT r m a -> ReaderT r n b
mapReaderT f m = ReaderT (f . runReaderT m)

withReaderT :: (q -> r) -> ReaderT r m a -> ReaderT q m a
withReaderT f m = ReaderT (runReaderT m . f)

runReader :: Reader r a -> r -> a
runReader m r = runIdentity (runReaderT m r)

mapReader :: (a -> b) -> Reader r a -> Reader r b
mapReader = fmap

withReader :: (q -> r) -> Reader r a -> Reader q a
withReader = withReaderT
