-- Local modules: export lists, abstract types, re-exports, and one name in two modules.
import Shapes.All
import qualified Shapes.Plane as Plane
import Shapes.Solid (Cube (..), describe)

data Dot = Dot
instance Shape Dot where
  size _ = 0

-- Shapes.Plane has these too, but does not export them.
data Hidden = Square deriving Show
helper = "main's helper"

main = do
  print (square (-3), side (square 4) {side = 5})
  print [size (square 2), size (Cube 2), size Dot, total [Cube 1, Cube 2]]
  mapM_ putStrLn [Plane.describe, describe, helper, show Square]
  print (1 <+> 2 <+> 3)

-- prints: (Square {side = 3},5)
-- prints: [4,8,0,9]
-- prints: plane
-- prints: solid
-- prints: main's helper
-- prints: Square
-- prints: 2
