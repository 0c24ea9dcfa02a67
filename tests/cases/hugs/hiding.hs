-- A program's own definitions replace the prelude's, which goes on using its own.
import Prelude hiding (Maybe (..), Either (..), map, foldr, (++), not, negate, enumFromTo, concatMap)

data Maybe a = Just a a | Nothing deriving Show
data Side = Right | Left deriving (Eq, Ord, Show)

map = 1
foldr a = a + 1
a ++ b = a * b
not = 'n'
negate _ = 0
enumFromTo _ _ = "mine"
concatMap = ()

main = putStr (unlines
  [ show (map, foldr 1, 3 ++ 4, not, concatMap)
  , show (concat ["a", "b"], and [True], 1 /= 2, lookup 1 [(1, 2)])
  , show (- map, negate 5, [n | n <- [1 .. 3]], enumFromTo 1 3)
  , show ([Just 1 2, Nothing], Right < Left)
  ])

-- prints: (1,2,12,'n',())
-- prints: ("ab",True,True,Just 2)
-- prints: (-1,0,[1,2,3],"mine")
-- prints: ([Just 1 2,Nothing],True)
