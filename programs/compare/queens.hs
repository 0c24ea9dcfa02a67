-- Counts the ways to place n queens, by backtracking.

safe :: Int -> Int -> [Int] -> Bool
safe _ _ [] = True
safe column distance (q : qs) =
  q /= column && q /= column + distance && q /= column - distance && safe column (distance + 1) qs

queens :: Int -> Int
queens n = place n []
  where
    place rows placed = if rows == 0 then 1 else try n
      where
        try column
          | column == 0 = 0
          | safe column 1 placed = place (rows - 1) (column : placed) + try (column - 1)
          | otherwise = try (column - 1)

main :: IO ()
main = print (queens 8)
