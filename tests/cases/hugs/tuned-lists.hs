-- Reaches the words of microcode/tuned/ for lists, truth values and Int, for rtl/check.
-- prints: ([False,False,True,True,True,False,True,False],[6,0,3],"abcd",[[2,3],[],[11],[],[]],[3,-3,-1,1,-3,1,20,-2,2,-2,2,-3,90000])
data Three = Three Int Int Int

total (Three a b c) = a + b + c
second pair = case pair of { [] -> 0; _ -> 2 }
minus1 :: Int -> Int
minus1 n = n - 1
main = print
  ( [False && True, True && False, True && True, True || False, False || True, False || False, not False, not True]
  , [foldr (+) 0 [1, 2, 3], foldr (+) 0 [], (total $! Three 0 0 1) + second "a"]
  , "" ++ "ab" ++ id "cd"
  , [map (+ 1) [1, 2], map (+ 1) [], zipWith (+) [1, 2] [10], zipWith (+) [] [1], zipWith (+) [1] []]
  , [1 + 2, -1 + (-2), -1 - 0, minus1 2, minus1 (-2), 2 - 1, 5 * 4, (-1) * 2, quot 7 3, quot (-7) 3, div 7 3, div (-7) 3, 300 * 300 :: Int]
  )
