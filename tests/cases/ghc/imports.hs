-- Qualified names, import lists and hiding.
module Main (main) where

import Prelude hiding (filter, lookup, (+))
import qualified Prelude as P
import qualified Data.Char
import qualified Data.List as L (sort, (\\))
import qualified Data.Maybe as L
import Data.Map as M (Map, fromList, lookup)
import Data.Ord (Down (..))
import Data.Either ()

filter = "mine"
a + b = a P.++ b

main = do
  putStrLn (filter + Main.filter)
  print (P.filter odd [1 P.+ 2 * 3, 4], (P.+ 1) 2, 7 `P.div` 2)
  print (L.sort "cab" L.\\ "b", L.fromMaybe 0 P.Nothing)
  print (lookup 1 (M.fromList [(1, Data.Char.toUpper 'a')]), Down 1 < Down 2)

-- prints: minemine
-- prints: ([7],3,3)
-- prints: ("ac",0)
-- prints: (Just 'A',False)
