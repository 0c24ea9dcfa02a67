-- seq, ($!) and strict fields evaluate to the outermost constructor, and no further.
data Pair = Pair !Int ![Int] Int
data Strict = !Int :! !Int deriving Show

total acc [] = acc
total acc (x : xs) = let next = acc + x in next `seq` total next xs

first (Pair a _ _) = a

main = putStr (unlines
  [ show [Just undefined `seq` 1, (undefined, undefined) `seq` 2, (undefined : undefined) `seq` 3]
  , show [(\_ -> undefined) `seq` 4, (+) undefined `seq` 5, Pair undefined `seq` 6]
  , show [const 7 $! [undefined], (+ 1) $! 7, seq 'a' succ 8, foldr seq 10 "abc"]
  , show (first (Pair (5 + 6) [undefined] undefined), const 12 (Pair undefined [] 0))
  , show (total 0 [1 .. 100], map ((1 + 1) :!) [3])
  ])

-- prints: [1,2,3]
-- prints: [4,5,6]
-- prints: [7,8,9,10]
-- prints: (11,12)
-- prints: (5050,[2 :! 3])
