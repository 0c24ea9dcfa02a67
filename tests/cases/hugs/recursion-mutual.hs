-- Mutual recursion at the top level, in local groups, and between data types.
data Rose = Rose Int Forest
data Forest = None | Some Rose Forest

size (Rose n forest) = n + sizes forest
sizes None = 0
sizes (Some rose rest) = size rose + sizes rest

cycleOf step n = a n
  where a k = if k <= 0 then "a" else b (k - step)
        b k = if k <= 0 then "b" else c (k - step)
        c k = if k <= 0 then end else a (k - step)
        end = show n

outer n = let up k | k >= n = [k]
                   | otherwise = let down j = j : up (j + k) in k : down (k + 1)
              start = up 1
          in start

main = putStr (unlines
  [ show (size (Rose 1 (Some (Rose 2 None) (Some (Rose 3 None) None))))
  , unwords [cycleOf 1 3, cycleOf 2 7, cycleOf 1 5]
  , show (outer 10)
  ])

-- prints: 6
-- prints: a b 5
-- prints: [1,2,3,4,7,8,15]
