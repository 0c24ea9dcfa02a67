module Data.Bool (Bool (..), (&&), (||), not, otherwise, bool) where

import Base

bool :: a -> a -> Bool -> a
bool no yes p = if p then yes else no
