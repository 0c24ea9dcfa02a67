-- Folds and scans.
import Data.List (foldl', foldl1', mapAccumL, mapAccumR, unfoldr)

xs = [8, 4, 2, 1]

main = putStr (unlines
  [ show [foldr (-) 0 xs, foldl (-) 0 xs, foldr1 (-) xs, foldl1 (-) xs, foldl' (-) 0 xs, foldl1' (-) xs]
  , show (scanl (-) 0 xs, scanl1 (-) xs, scanr (-) 0 xs, scanr1 (-) xs)
  , show (scanl (+) 0 [], scanl1 (+) [], scanr (+) 0 [], scanr1 (+) [], take 4 (scanl (+) 0 [1 ..]))
  , show [sum xs, product xs, sum [], product [], maximum xs, minimum xs]
  , show [and [], or [], and [True, False], or [False, True], all even xs, any odd xs]
  , show (mapAccumL (\s x -> (s + x, s)) 0 xs, mapAccumR (\s x -> (s + x, s)) 0 xs)
  , show (unfoldr (\n -> if n == 0 then Nothing else Just (n `mod` 2, n `div` 2)) 11)
  ])

-- prints: [5,-15,5,1,-15,1]
-- prints: ([0,-8,-12,-14,-15],[8,4,2,1],[5,3,1,1,0],[5,3,1,1])
-- prints: ([0],[],[0],[],[0,1,3,6])
-- prints: [15,64,0,1,8,1]
-- prints: [True,False,False,True,False,True]
-- prints: ((15,[0,8,12,14]),(15,[7,3,1,0]))
-- prints: [1,1,0,1]
