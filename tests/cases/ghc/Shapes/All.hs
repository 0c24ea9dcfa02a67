module Shapes.All (module Shapes.Plane, module Shapes.All) where

import Shapes.Plane hiding (describe)
import Shapes.Solid ()

total :: Shape a => [a] -> Int
total = sum . map size
