-- What is not needed is not evaluated.
data Stream = Int :> Stream

from n = n :> from (n + 1)
third (_ :> (_ :> (x :> _))) = x
loop = loop

main = putStr (unlines
  [ show [const 1 loop, fst (2, error "no"), length [undefined, 1 `div` 0], third (from 5)]
  , show [False && undefined, True || undefined, any even [1 ..], and (repeat False)]
  , show (take 2 (1 : 2 : undefined), zip [] undefined :: [(Int, Int)], null (1 : undefined))
  , show (take 3 (foldr (:) [] [1 ..]), take 2 (fst (span (> 0) [1 ..])))
  , show ([1, undefined] == [2, undefined], (1, undefined + 0) < (2, 0), [1 ..] > [1, 2])
  , show (take 2 (words (cycle "ab c ")), take 5 (show [1 ..]), take 3 (head (lines (repeat 'x'))))
  ])

-- prints: [1,2,2,7]
-- prints: [False,True,True,False]
-- prints: ([1,2],[],False)
-- prints: ([1,2,3],[1,2])
-- prints: (False,True,True)
-- prints: (["ab","c"],"[1,2,","xxx")
