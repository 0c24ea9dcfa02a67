module Shapes.Solid where

import qualified Shapes.Plane as P

data Cube = Cube Int

instance P.Shape Cube where
  size (Cube n) = n * P.size (P.square n)

describe = "solid"
