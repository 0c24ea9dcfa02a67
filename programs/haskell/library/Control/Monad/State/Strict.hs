-- The strict state monad: each step runs before the next, though the state itself may stay unevaluated.
module Control.Monad.State.Strict
  ( MonadState (..), modify, modify', gets, State, runState, evalState, execState, mapState, withState
  , StateT (..), evalStateT, execStateT, mapStateT, withStateT, module Control.Monad, module Control.Monad.Trans, fix
  ) where

import Base
import Control.Applicative
import Control.Monad
import Control.Monad.Classes
import Control.Monad.Trans
import Data.Function (fix)
import Data.Functor.Identity

newtype StateT s m a = StateT { runStateT :: s -> m (a, s) }
type State s = StateT s Identity

instance Functor m => Functor (StateT s m) where
  fmap f = mapStateT (fmap (\(a, s) -> (f a, s)))

instance Monad m => Applicative (StateT s m) where
  pure a = StateT (\s -> return (a, s))
  (<*>) = ap
  (*>) = (>>)

instance Monad m => Monad (StateT s m) where
  m >>= f = StateT (\s -> runStateT m s >>= \(a, next) -> runStateT (f a) next)
  fail = StateT . const . fail

instance MonadPlus m => Alternative (StateT s m) where
  empty = StateT (const mzero)
  m <|> n = StateT (\s -> mplus (runStateT m s) (runStateT n s))

instance MonadPlus m => MonadPlus (StateT s m)

instance MonadTrans (StateT s) where
  lift m = StateT (\s -> liftM (, s) m)

instance MonadIO m => MonadIO (StateT s m) where
  liftIO = lift . liftIO

instance Monad m => MonadState s (StateT s m) where
  state f = StateT (return . f)

instance MonadReader r m => MonadReader r (StateT s m) where
  ask = lift ask
  local = mapStateT . local

instance MonadWriter w m => MonadWriter w (StateT s m) where
  tell = lift . tell
  listen = mapStateT (liftM (\((a, s), w) -> ((a, w), s)) . listen)
  pass = mapStateT (pass . liftM (\((a, f), s) -> ((a, s), f)))

instance MonadError e m => MonadError e (StateT s m) where
  throwError = lift . throwError
  catchError m handler = StateT (\s -> catchError (runStateT m s) (\e -> runStateT (handler e) s))

evalStateT :: Monad m => StateT s m a -> s -> m a
evalStateT m s = runStateT m s >>= \(a, _) -> return a

execStateT :: Monad m => StateT s m a -> s -> m s
execStateT m s = runStateT m s >>= \(_, final) -> return final

mapStateT :: (m (a, s) -> n (b, s)) -> StateT s m a -> StateT s n b
mapStateT f m = StateT (f . runStateT m)

withStateT :: (s -> s) -> StateT s m a -> StateT s m a
withStateT f m = StateT (runStateT m . f)

runState :: State s a -> s -> (a, s)
runState m s = runIdentity (runStateT m s)

evalState :: State s a -> s -> a
evalState m = fst . runState m

execState :: State s a -> s -> s
execState m = snd . runState m

mapState :: ((a, s) -> (b, s)) -> State s a -> State s b
mapState = mapStateT . fmap

withState :: (s -> s) -> State s a -> State s a
withState = withStateT
