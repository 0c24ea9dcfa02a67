-- Data.List's rarer functions.
-- prints: ([1,2,3],[1,4],[2,4],[(1,'a',True,())],([7],[7,7]))
import Data.List

same a b = a `mod` 3 == b `mod` 3

main = print
  ( unionBy same [1, 2] [4, 3, 6]
  , intersectBy same [1, 2, 4] [7]
  , deleteFirstsBy same [1, 2, 4] [7]
  , zip4 [1] "a" [True] [()]
  , genericSplitAt 1 (genericTake 3 (genericDrop 1 (genericReplicate 5 (genericIndex [7] 0))))
  )
