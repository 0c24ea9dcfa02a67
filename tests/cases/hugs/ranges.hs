-- Ranges of numbers and characters.
main = putStr (unlines
  [ show ([1 .. 4], [3 .. 3], [4 .. 1], [-2 .. 1])
  , show ([1, 3 .. 8], [10, 7 .. 0], [1, 0 .. 2], [5, 9 .. 5], [1, 2 .. 0])
  , show (take 3 [7 ..], take 3 [0, -5 ..], take 3 [2, 2 .. 3])
  , show ([8189 .. 8191], [8000, 8100 .. 8191], [-8000, 0 .. 8000])
  , unwords [['a' .. 'e'], ['a', 'c' .. 'i'], ['z', 'y' .. 'w'], take 3 ['x' ..], take 3 ['0', '2' ..]]
  , show (enumFromTo 1 3, enumFromThenTo 1 3 5, take 2 (enumFrom 1), take 2 (enumFromThen 1 5))
  ])

-- prints: ([1,2,3,4],[3],[],[-2,-1,0,1])
-- prints: ([1,3,5,7],[10,7,4,1],[],[5],[])
-- prints: ([7,8,9],[0,-5,-10],[2,2,2])
-- prints: ([8189,8190,8191],[8000,8100],[-8000,0,8000])
-- prints: abcde acegi zyxw xyz 024
-- prints: ([1,2,3],[1,3,5],[1,2],[1,5])
