-- Nothing catches an exception, so this is all there is.
module Control.Exception (evaluate, assert) where

import Base

evaluate :: a -> IO a
evaluate a = PrimIO (\k -> k $! a)

assert :: Bool -> a -> a
assert holds a = if holds then a else primFail "{call} is given a condition that does not hold"
