-- Merge sort of n random numbers, and a checksum of their order.

randoms :: Int -> Int -> [Int]
randoms n seed = if n == 0 then [] else seed : randoms (n - 1) ((75 * seed + 74) `mod` 65537)

merge :: [Int] -> [Int] -> [Int]
merge [] ys = ys
merge xs [] = xs
merge xs@(x : xt) ys@(y : yt) = if x <= y then x : merge xt ys else y : merge xs yt

sort :: [Int] -> [Int]
sort xs = if half == 0 then xs else merge (sort (take half xs)) (sort (drop half xs))
  where
    half = length xs `div` 2

checksum :: [Int] -> Int
checksum = foldr (\x rest -> (x + 3 * rest) `mod` 65537) 0

main :: IO ()
main = print (checksum (sort (randoms 2000 1)))
