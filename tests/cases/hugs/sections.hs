-- Sections, and operators and constructors as values.
data P = Int :* Int | P Int Int deriving Show

main = putStr (unlines
  [ show [(10 -) 3, (`div` 2) 9, (100 `div`) 9, (2 ^) 5, (^ 2) 5, (+ (-1)) 5]
  , show [(+ 2 * 3) 1, ((2 * 3) +) 1, (negate 2 -) 3, (`subtract` 1) 5]
  , show ((: []) 1, (0 :) [1], (++ "b" ++ "c") "a", (: 2 : []) 1, (:) 1 [])
  , show (map ($ 3) [(+ 1), (* 2)], ((+ 1) .) (* 2) 5, (. (+ 1)) (* 2) 5)
  , show ((1 :*) 2, (:* 1) 2, (:*) 3 4, (`P` 1) 2, 5 `P` 6)
  , show ((,) 1 'a', (,,) 1 2 3, zipWith (,) [1] "x", map (P 0) [1])
  ])

-- prints: [7,4,11,32,25,4]
-- prints: [7,7,-5,-4]
-- prints: ([1],[0,1],"abc",[1,2],[1])
-- prints: ([4,6],11,12)
-- prints: (1 :* 2,2 :* 1,3 :* 4,P 2 1,P 5 6)
-- prints: ((1,'a'),(1,2,3),[(1,'x')],[P 0 1])
