module Control.Monad.ST (ST, RealWorld, runST, stToIO) where

import Base

newtype ST s a = ST (IO a)
data RealWorld

runST :: ST s a -> a
runST (ST m) = unsafePerformIO m

stToIO :: ST RealWorld a -> IO a
stToIO (ST m) = m

run :: ST s a -> (a -> PrimEnding) -> PrimEnding
run (ST m) = primRun m

instance Functor (ST s) where
  fmap = liftM

instance Applicative (ST s) where
  pure a = ST (pure a)
  (<*>) = ap
  (*>) = (>>)

-- These do without IO's own, by which the compiler tells that a program has several actions.
instance Monad (ST s) where
  m >>= f = ST (PrimIO (\k -> run m (\a -> run (f a) k)))
  m >> n = ST (PrimIO (\k -> run m (\_ -> run n k)))
