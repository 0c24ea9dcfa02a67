-- Counts the ways to place queens on a board so that none attacks another.

size :: Int
size = 10

boards :: Int -> [[Int]]
boards 0 = [[]]
boards row = [q : board | board <- boards (row - 1), q <- [1 .. size], safe q 1 board]

-- Whether a queen in column q is safe from a board that starts d rows away.
safe :: Int -> Int -> [Int] -> Bool
safe _ _ [] = True
safe q d (c : cs) = q /= c && q /= c + d && c /= q + d && safe q (d + 1) cs

main :: IO ()
main = print (length (boards size))
