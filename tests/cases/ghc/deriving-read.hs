-- Derived Read takes what derived Show gives, and other spacing and brackets.
infixr 5 :>
data Chain a = End | a :> Chain a deriving (Show, Read)
data Point = Point {x :: Int, y :: Maybe Integer} deriving (Show, Read)
data Colour = Red | Green deriving (Show, Read)
newtype Tag = Tag String deriving (Show, Read)

main = do
  print (read "1 :> (-2 :> End)" :: Chain Int)
  print (read " ( Point{x= -1,y=Just (-7)} ) " :: Point)
  print (read "[(Red,Tag \"a\\n\"), ((Green), Tag \"\")]" :: [(Colour, Tag)])
  print (reads "Green rest" :: [(Colour, String)])
  print (reads "Greenish" :: [(Colour, String)])
  print (reads "Just Tag \"x\"" :: [(Maybe Tag, String)])

-- prints: 1 :> (-2 :> End)
-- prints: Point {x = -1, y = Just (-7)}
-- prints: [(Red,Tag "a\n"),(Green,Tag "")]
-- prints: [(Green," rest")]
-- prints: []
-- prints: []
