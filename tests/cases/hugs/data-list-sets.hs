-- Data.List: sorting, grouping, and lists as sets.
import Data.List

byFirst a b = compare (fst a) (fst b)
pairs = zip [2, 1, 2, 1] "abcd"

main = putStr (unlines
  [ show (sort [3, 1, 2, 1], sortBy (flip compare) [1, 3, 2], insert 2 [1, 3])
  , show (sortBy byFirst pairs, insertBy byFirst (1, 'z') [(1, 'a')])
  , show (minimumBy byFirst (tail (init pairs)), maximumBy byFirst (tail pairs))
  , show (group "aabca", groupBy (<) [1, 3, 2, 0, 5], partition even [1 .. 5])
  , show (nub [2, 1, 2, 3, 1], nubBy (\a b -> even (a + b)) [1 .. 5])
  , show (delete 1 [2, 1, 1], deleteBy (==) 9 [1], [1, 2, 1, 3] \\ [1, 3])
  , show (union [1, 1, 2] [3, 2, 3], intersect [1, 2, 2, 3] [3, 2])
  ])

-- prints: ([1,1,2,3],[3,2,1],[1,2,3])
-- prints: ([(1,'b'),(1,'d'),(2,'a'),(2,'c')],[(1,'z'),(1,'a')])
-- prints: ((1,'b'),(2,'c'))
-- prints: (["aa","b","c","a"],[[1,3,2],[0,5]],([2,4],[1,3,5]))
-- prints: ([2,1,3],[1,2])
-- prints: ([2,1],[1],[2,1])
-- prints: ([1,1,2,3],[2,2,3])
