-- Derived Show: precedence, records, infix constructors and negative fields.
infixr 5 :+:
infixl 6 `And`
data E = L Int | E :+: E | E `And` E | (:*) Int Int deriving Show
data R a = R {field :: a, (%%) :: Maybe Int} | Bare {} deriving Show
newtype Age = Age Int deriving Show
newtype Box a = Box {unbox :: a} deriving Show
data Own = Own
instance Show Own where
  show _ = "my own"
  showList xs = showString (show (length xs) ++ " of them")

main = do
  print (L 1 :+: L (-2) :+: L 3 `And` L 4)
  print (Just ((:*) (-1) 2))
  print (Just R {field = -1, (%%) = Just (-2)}, Bare :: R ())
  print [Left (Age (-3)), Right (Box (Box "a\"b"))]
  print (Just Own, Box [Own, Own], "" :: String, [] :: [Int])
  putStrLn (showsPrec 7 (-5) (showsPrec 6 (-5) ""))

-- prints: L 1 :+: (L (-2) :+: L 3 `And` L 4)
-- prints: Just ((:*) (-1) 2)
-- prints: (Just (R {field = -1, (%%) = Just (-2)}),Bare)
-- prints: [Left (Age (-3)),Right (Box {unbox = Box {unbox = "a\"b"}})]
-- prints: (Just my own,Box {unbox = 2 of them},"",[])
-- prints: (-5)-5
