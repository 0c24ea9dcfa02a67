-- Counts the ways to place n queens on an n by n board so that none attacks another.

-- The column of each queen placed so far, the latest first.
type Board = [Int]

queens :: Int -> Int
queens n = length (boards n)
  where
    columns = [1 .. n]
    boards 0 = [[]]
    boards row = [q : board | board <- boards (row - 1), q <- columns, safe q 1 board]

-- Whether a queen in column q is safe from a board that starts d rows away.
safe :: Int -> Int -> Board -> Bool
safe _ _ [] = True
safe q d (c : cs) = q /= c && q /= c + d && q /= c - d && safe q (d + 1) cs

main :: IO ()
main = print (queens 6)
