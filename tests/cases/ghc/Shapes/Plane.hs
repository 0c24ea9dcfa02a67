module Shapes.Plane (Shape (..), Square (side), square, describe, (<+>)) where

infixr 5 <+>

class Shape a where
  size :: a -> Int

newtype Square = Square {side :: Int} deriving Show

instance Shape Square where
  size (Square n) = n * n

square = Square . abs
helper = "plane"
describe = helper
a <+> b = a - b
