module Data.Tuple (fst, snd, curry, uncurry, swap) where

import Base

foreign import prim swap :: (a, b) -> (b, a)
