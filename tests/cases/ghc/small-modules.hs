-- The modules that have a few names each.
-- flags: --word 32
import Control.DeepSeq
import Control.Exception (assert, evaluate)
import Control.Monad.ST
import Data.Array.Base (numElements, unsafeAt, unsafeRead, unsafeWrite)
import Data.Array.ST
import Data.Array.Unboxed
import Data.Array.Unsafe (unsafeFreeze)
import Data.Fixed (divMod', mod')
import Data.Foldable (foldMap')
import Data.Functor.Const
import qualified Data.Map.Strict as Map
import Data.Ord
import Data.STRef
import Data.Semigroup (Arg (..))
import Data.String (fromString)
import Data.Void
import Data.Word
import Numeric.Natural
import System.IO

doubled :: ST s (UArray Char Int)
doubled = do
  a <- newListArray ('a', 'c') [1 ..] :: ST s (STUArray s Char Int)
  unsafeRead a 2 >>= unsafeWrite a 0 . (* 2)
  unsafeFreeze a

main = do
  evaluate (force ([Just True], Map.singleton 'a' "b")) >>= print . assert True
  print (runST doubled, unsafeAt (runST doubled) 1, numElements (runST doubled))
  print (mod' 5.5 2, mod' (-0.25) 1, divMod' 7.5 (-2), foldMap' show [1, 2], traverse Just (Const 'a'), sum (Const 'a'), Down 1 + 2)
  print (either absurd id (Right 1), fromString "text" :: String, byteSwap16 0x1234, byteSwap64 1)
  print (product [1 .. 21 :: Natural], [5, 3 ..] :: [Natural], divMod 7 (2 :: Natural), reads "-1" :: [(Natural, String)])
  print (runST (do { a <- newSTRef 1; b <- newSTRef 1; return [a == b, a == a, b == a, b == b] }))
  print (Map.fromListWith (+) [(Arg 1 'a', 1), (Arg 1 'b', 2)])
  hLookAhead stdin >>= print
  getContents' >>= print

-- input: ab

-- prints: ([Just True],fromList [('a',"b")])
-- prints: (array ('a','c') [('a',6),('b',2),('c',3)],2,3)
-- prints: (1.5,0.75,(-4,-0.5),"12",Just (Const 'a'),0,Down 3)
-- prints: (1,"text",13330,72057594037927936)
-- prints: (51090942171709440000,[5,3,1],(3,1),[])
-- prints: [False,True,False,True]
-- prints: fromList [(Arg 1 'b',3)]
-- prints: 'a'
-- prints: "ab\n"
