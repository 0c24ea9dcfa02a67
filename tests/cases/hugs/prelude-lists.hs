-- The prelude's functions that take lists apart and put them together.
xs = [3, 1, 4, 1, 5]

main = putStr (unlines
  [ show (head xs, tail xs, last xs, init xs, xs !! 2)
  , show (null xs, length xs, reverse xs, map succ xs, filter odd xs)
  , show (take 2 xs, take 9 xs, take (-1) xs, drop 9 xs, drop (-1) xs)
  , show (splitAt 2 xs, takeWhile odd xs, dropWhile odd xs, span odd xs, break (> 4) xs)
  , show (concat [[1], [], [2]], concatMap (replicate 2) [1, 2], replicate 0 1)
  , show (take 3 (iterate (* 2) 1), take 2 (repeat 0), take 5 (cycle [1, 2]))
  , show (elem 4 xs, notElem 4 xs, lookup 1 (zip xs "abcde"), lookup 2 (zip xs "abcde"))
  , show (zip3 xs "ab" [True], zipWith (+) xs [1, 2], zipWith3 (\a b c -> a * b + c) xs xs [0, 1])
  , show (unzip [(1, 'a'), (2, 'b')], unzip3 [(1, 'a', True)])
  ])

-- prints: (3,[1,4,1,5],5,[3,1,4,1],4)
-- prints: (False,5,[5,1,4,1,3],[4,2,5,2,6],[3,1,1,5])
-- prints: ([3,1],[3,1,4,1,5],[],[],[3,1,4,1,5])
-- prints: (([3,1],[4,1,5]),[3,1],[4,1,5],([3,1],[4,1,5]),([3,1,4,1],[5]))
-- prints: ([1,2],[1,1,2,2],[])
-- prints: ([1,2,4],[0,0],[1,2,1,2,1])
-- prints: (True,False,Just 'b',Nothing)
-- prints: ([(3,'a',True)],[4,3],[9,2])
-- prints: (([1,2],"ab"),([1],"a",[True]))
