-- Construction, selection, update and matching by field.
data Shape = Circle {label :: String, radius :: Int} | Rect {label :: String, width, height :: Int}
  deriving (Eq, Show)
data Tagged a = Tagged {tag :: Int, value :: a} deriving Show

isRect Rect {} = True
isRect _ = False
area Rect {height = h, width = w} = w * h
area c@Circle {radius = 0} = length (label c)
area c = 3 * radius c ^ 2

main = do
  let shapes = [Circle "dot" 0, Rect {height = 2, label = "r", width = 5}]
  print [s {label = label s ++ "'"} | s <- shapes]
  print (map area shapes, map isRect shapes, isRect Rect {})
  print (Tagged 1 'x') {value = [True]} {tag = 2}
  print (radius Circle {radius = 4})
  let tag = 9 in print Tagged {tag = tag, value = ()}

-- prints: [Circle {label = "dot'", radius = 0},Rect {label = "r'", width = 5, height = 2}]
-- prints: ([3,10],[False,True],True)
-- prints: Tagged {tag = 2, value = [True]}
-- prints: 4
-- prints: Tagged {tag = 9, value = ()}
