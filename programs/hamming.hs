-- Hamming's numbers, whose only prime factors are 2, 3 and 5, in ascending order.
-- The list is defined in terms of itself, so the graph has a cycle.

hamming :: [Int]
hamming = 1 : scaled 2 `merge` scaled 3 `merge` scaled 5
  where scaled k = map (k *) hamming

-- Merges two infinite ascending lists, dropping duplicates.
merge :: [Int] -> [Int] -> [Int]
merge xs@(x : xt) ys@(y : yt)
  | x < y = x : merge xt ys
  | y < x = y : merge xs yt
  | otherwise = x : merge xt yt

main :: IO ()
main = print (takeWhile (<= 1500) hamming)
