-- Counts the permutations of a list that leave no element in its place.

size :: Int
size = 9

permutations :: [Int] -> [[Int]]
permutations [] = [[]]
permutations xs = [y : rest | (y, ys) <- picks xs, rest <- permutations ys]

picks :: [Int] -> [(Int, [Int])]
picks [] = []
picks (x : xs) = (x, xs) : [(y, x : ys) | (y, ys) <- picks xs]

isDerangement :: [Int] -> Bool
isDerangement = and . zipWith (/=) [1 ..]

main :: IO ()
main = print (length (filter isDerangement (permutations [1 .. size])))
