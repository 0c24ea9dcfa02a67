module Data.Function (id, const, (.), flip, ($), (&), on, fix) where

import Base

infixl 1 &
infixl 0 `on`

foreign import prim on :: (b -> b -> c) -> (a -> b) -> a -> a -> c
foreign import prim fix :: (a -> a) -> a

(&) :: a -> (a -> b) -> b
a & f = f a
