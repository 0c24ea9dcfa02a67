-- Sorts lists of pseudo-random numbers by merging and by partition, and sums their medians.

size :: Int
size = 30

numbers :: Int -> [Int]
numbers seed = take 2000 (iterate (\n -> (1021 * n + 24631) `mod` 116640) seed)

quickSort :: [Int] -> [Int]
quickSort [] = []
quickSort (x : xs) = quickSort (filter (< x) xs) ++ x : quickSort (filter (>= x) xs)

mergeSort :: [Int] -> [Int]
mergeSort [] = []
mergeSort [x] = [x]
mergeSort xs = merge (mergeSort front) (mergeSort back)
  where (front, back) = splitAt (length xs `div` 2) xs

merge :: [Int] -> [Int] -> [Int]
merge [] ys = ys
merge xs [] = xs
merge xs@(x : xt) ys@(y : yt)
  | x <= y = x : merge xt ys
  | otherwise = y : merge xs yt

median :: [Int] -> Int
median xs
  | sorted == quickSort xs = sorted !! (length xs `div` 2)
  | otherwise = error "the sorts differ"
  where sorted = mergeSort xs

main :: IO ()
main = print (sum [median (numbers seed) | seed <- [1 .. size]])
