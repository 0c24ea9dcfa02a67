module Control.Monad.Except
  ( MonadError (..), liftEither, Except, except, runExcept, withExcept, ExceptT (..), runExceptT, mapExceptT, withExceptT
  , throwE, catchE, module Control.Monad, module Control.Monad.Trans, fix
  ) where

import Base
import Control.Applicative
import Control.Monad
import Control.Monad.Classes
import Control.Monad.Trans
import Data.Function (fix)
import Data.Functor.Identity

newtype ExceptT e m a = ExceptT (m (Either e a))
type Except e = ExceptT e Identity

instance Functor m => Functor (ExceptT e m) where
  fmap = mapExceptT . fmap . fmap

instance Monad m => Applicative (ExceptT e m) where
  pure = except . Right
  (<*>) = ap
  (*>) = (>>)

instance Monad m => Monad (ExceptT e m) where
  ExceptT m >>= f = ExceptT (m >>= either (return . Left) (runExceptT . f))
  fail = ExceptT . fail

instance (Monad m, Monoid e) => Alternative (ExceptT e m) where
  empty = throwE mempty
  m <|> n = catchE m (\e -> withExceptT (e <>) n)

instance (Monad m, Monoid e) => MonadPlus (ExceptT e m)

instance MonadTrans (ExceptT e) where
  lift = ExceptT . liftM Right

instance MonadIO m => MonadIO (ExceptT e m) where
  liftIO = lift . liftIO

instance Monad m => MonadError e (ExceptT e m) where
  throwError = throwE
  catchError = catchE

instance MonadState s m => MonadState s (ExceptT e m) where
  state = lift . state

instance MonadReader r m => MonadReader r (ExceptT e m) where
  ask = lift ask
  local = mapExceptT . local

instance MonadWriter w m => MonadWriter w (ExceptT e m) where
  tell = lift . tell
  listen = mapExceptT (liftM (\(result, w) -> fmap (, w) result) . listen)
  pass = mapExceptT (pass . liftM (\result -> (fmap fst result, either (const id) snd result)))

runExceptT :: ExceptT e m a -> m (Either e a)
runExceptT (ExceptT m) = m

mapExceptT :: (m (Either d a) -> n (Either e b)) -> ExceptT d m a -> ExceptT e n b
mapExceptT f = ExceptT . f . runExceptT

withExceptT :: Functor m => (d -> e) -> ExceptT d m a -> ExceptT e m a
withExceptT f = mapExceptT (fmap (either (Left . f) Right))

except :: Monad m => Either e a -> ExceptT e m a
except = ExceptT . return

throwE :: Monad m => e -> ExceptT e m a
throwE = except . Left

catchE :: Monad m => ExceptT d m a -> (d -> ExceptT e m a) -> ExceptT e m a
catchE (ExceptT m) handler = ExceptT (m >>= either (runExceptT . handler) (return . Right))

liftEither :: MonadError e m => Either e a -> m a
liftEither = either throwError return

runExcept :: Except e a -> Either e a
runExcept = runIdentity . runExceptT

withExcept :: (d -> e) -> Except d a -> Except e a
withExcept = withExceptT
