-- Data.List: searching and rearranging.
import Data.List

main = putStr (unlines
  [ show (find even [1 ..], find even [1], findIndex even [1, 2], findIndices odd [1, 2, 3])
  , show (elemIndex 'b' "abb", elemIndex 'z' "abb", elemIndices 'b' "abb")
  , show [test part "abcd" | test <- [isPrefixOf, isSuffixOf, isInfixOf], part <- ["ab", "bc", "cd"]]
  , show (inits [1, 2], tails [1, 2], genericLength "abc")
  , show (intersperse ',' "abc", intersperse 0 [1], transpose ["abc", "d", "ef"])
  ])

-- prints: (Just 2,Nothing,Just 1,[0,2])
-- prints: (Just 1,Nothing,[1,2])
-- prints: [True,False,False,False,False,True,True,True,True]
-- prints: ([[],[1],[1,2]],[[1,2],[2],[]],3)
-- prints: ("a,b,c",[1],["ade","bf","c"])
