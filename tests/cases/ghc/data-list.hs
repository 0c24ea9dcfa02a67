-- Data.List, Data.Char, Data.Maybe, Data.Either and Data.Function.
import Data.Char
import Data.Either
import Data.Function
import Data.List
import Data.Maybe

main = do
  print (permutations "abc", subsequences "abc")
  print (transpose ["abc", "d", "ef"], stripPrefix "ab" "abc", dropWhileEnd isSpace " a  ")
  print (maximumBy (compare `on` fst) (zip [1, 2, 2] "abc"), minimumBy (compare `on` fst) (zip [1, 1] "ab"))
  print (groupBy (<) [1, 3, 2, 1], nubBy (\a b -> b `mod` a == 0) [2 .. 12], insert 2 [1, 3])
  print (genericLength "abc" :: Integer, genericTake (10 ^ 20) "ab", zip4 "a" "b" "c" "d", uncons "a")
  print (map generalCategory "aA1 +", isPunctuation '!', digitToInt 'f', showLitChar '\DEL' "")
  print (mapMaybe (`elemIndex` "abc") "cxa", partitionEithers [Left 1, Right 'a', Left 2])
  print (5 & fix (\go n -> if n == 0 then 1 else n * go (n - 1)))

-- prints: (["abc","bac","cba","bca","cab","acb"],["","a","b","ab","c","ac","bc","abc"])
-- prints: (["ade","bf","c"],Just "c"," a")
-- prints: ((2,'c'),(1,'a'))
-- prints: ([[1,3,2],[1]],[2,3,5,7,11],[1,2,3])
-- prints: (3,"ab",[('a','b','c','d')],Just ('a',""))
-- prints: ([LowercaseLetter,UppercaseLetter,DecimalNumber,Space,MathSymbol],True,15,"\\DEL")
-- prints: ([2,0],([1,2],"a"))
-- prints: 120
