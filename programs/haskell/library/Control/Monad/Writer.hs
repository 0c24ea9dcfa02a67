module Control.Monad.Writer
  ( MonadWriter (..), listens, censor, Writer, runWriter, execWriter, mapWriter, WriterT (..), execWriterT, mapWriterT
  , module Control.Monad, module Control.Monad.Trans, module Data.Monoid, fix
  ) where

import Base
import Control.Applicative
import Control.Monad
import Control.Monad.Classes
import Control.Monad.Trans
import Data.Function (fix)
import Data.Functor.Identity
import Data.Monoid

newtype WriterT w m a = WriterT { runWriterT :: m (a, w) }
type Writer w = WriterT w Identity

instance Functor m => Functor (WriterT w m) where
  fmap f = mapWriterT (fmap (\ ~(a, w) -> (f a, w)))

instance (Monoid w, Applicative m) => Applicative (WriterT w m) where
  pure a = WriterT (pure (a, mempty))
  WriterT m <*> WriterT n = WriterT (liftA2 (\ ~(f, w) ~(a, more) -> (f a, w <> more)) m n)

instance (Monoid w, Monad m) => Monad (WriterT w m) where
  WriterT m >>= f = WriterT (m >>= \ ~(a, w) -> liftM (\ ~(b, more) -> (b, w <> more)) (runWriterT (f a)))
  fail = WriterT . fail

instance (Monoid w, Alternative m) => Alternative (WriterT w m) where
  empty = WriterT empty
  WriterT m <|> WriterT n = WriterT (m <|> n)

instance (Monoid w, MonadPlus m) => MonadPlus (WriterT w m)

instance Monoid w => MonadTrans (WriterT w) where
  lift = WriterT . liftM (, mempty)

instance (Monoid w, MonadIO m) => MonadIO (WriterT w m) where
  liftIO = lift . liftIO

instance (Monoid w, Monad m) => MonadWriter w (WriterT w m) where
  writer = WriterT . return
  listen = mapWriterT (liftM (\ ~(a, w) -> ((a, w), w)))
  pass = mapWriterT (liftM (\ ~(~(a, f), w) -> (a, f w)))

instance (Monoid w, MonadState s m) => MonadState s (WriterT w m) where
  state = lift . state

instance (Monoid w, MonadReader r m) => MonadReader r (WriterT w m) where
  ask = lift ask
  local = mapWriterT . local

instance (Monoid w, MonadError e m) => MonadError e (WriterT w m) where
  throwError = lift . throwError
  catchError m handler = WriterT (catchError (runWriterT m) (runWriterT . handler))

execWriterT :: Monad m => WriterT w m a -> m w
execWriterT = liftM snd . runWriterT

mapWriterT :: (m (a, w) -> n (b, v)) -> WriterT w m a -> WriterT v n b
mapWriterT f = WriterT . f . runWriterT

runWriter :: Writer w a -> (a, w)
runWriter = runIdentity . runWriterT

execWriter :: Writer w a -> w
execWriter = snd . runWriter

mapWriter :: ((a, w) -> (b, v)) -> Writer w a -> Writer v b
mapWriter = mapWriterT . fmap
