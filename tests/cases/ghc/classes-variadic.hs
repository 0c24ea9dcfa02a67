-- An instance for functions lets a method take any number of arguments.
class Collect r where
  collect :: [String] -> r
newtype Line = Line String deriving Show
instance Collect Line where
  collect = Line . unwords . reverse
instance (Show a, Collect r) => Collect (a -> r) where
  collect seen x = collect (show x : seen)
instance Num b => Num (a -> b) where
  f + g = \x -> f x + g x
  f * g = \x -> f x * g x
  negate = (negate .)
  abs = (abs .)
  signum = (signum .)
  fromInteger = const . fromInteger

main = do
  print (collect [] 1 'x' [True] :: Line)
  print ((id * id - 3 * id + 1) 10)

-- prints: Line "1 'x' [True]"
-- prints: 71
