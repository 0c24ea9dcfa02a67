-- Derived Eq and Ord, over parameters and over written instances.
import Data.Char (toLower)
import Data.List (sort, sortOn)
import Data.Ord

newtype Blind = Blind Char deriving Show
instance Eq Blind where Blind a == Blind b = toLower a == toLower b
instance Ord Blind where Blind a <= Blind b = toLower a <= toLower b
data T a b = None | Two a b | Many [T b a] deriving (Eq, Ord, Show)
data Phantom a = Phantom deriving (Eq, Show)

main = do
  print (Two (Blind 'a') 1 == Two (Blind 'A') 1, [Blind 'a'] /= [Blind 'A'])
  print (sort [Many [None], Two (Blind 'B') 1, None, Two (Blind 'a') 2, Two (Blind 'b') 0])
  print (max (Blind 'a') (Blind 'A'), min (Blind 'a') (Blind 'A'))
  print (Phantom == (Phantom :: Phantom (Int -> Int)))
  print (sortOn (\x -> Down x) [1, 3, 2], comparing Down 1 2)

-- prints: (True,False)
-- prints: [None,Two (Blind 'a') 2,Two (Blind 'b') 0,Two (Blind 'B') 1,Many [None]]
-- prints: (Blind 'A',Blind 'a')
-- prints: True
-- prints: ([3,2,1],GT)
