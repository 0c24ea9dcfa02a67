-- A hidden Bool can be declared in another order.
-- prints: (True,False)
import Prelude hiding (Bool (..))

default (Int)

data Bool = True | False deriving (Show, Eq, Ord)

main = print (True < False, maximum [False, True])
