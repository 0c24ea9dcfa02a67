-- Solves a six-by-six sudoku by backtracking, always trying the cell that has the fewest choices.
-- flags: --word 32

import Data.Array
import Data.Char (digitToInt, intToDigit)
import Data.List (minimumBy, (\\))
import Data.Maybe (listToMaybe)
import Data.Ord (comparing)

type Cell = (Int, Int)
type Grid = Array Cell Int

puzzle :: Grid
puzzle = listArray ((0, 0), (5, 5)) (map value (concat rows))
  where
    rows = ["3.5.6.", ".6..15", "5..6.3", "6.3..1", "15..3.", ".3.1.6"]
    value '.' = 0
    value c = digitToInt c

-- The cells in the same row, column or box. A box is two cells high and three wide.
peers :: Cell -> [Cell]
peers (r, c) = range ((r, 0), (r, 5)) ++ range ((0, c), (5, c)) ++ range ((top, left), (top + 1, left + 2))
  where
    top = r - r `mod` 2
    left = c - c `mod` 3

solutions :: Grid -> [Grid]
solutions grid
  | null open = [grid]
  | otherwise = concat [solutions (grid // [(cell, digit)]) | digit <- digits]
  where
    open = [(p, [1 .. 6] \\ map (grid !) (peers p)) | (p, 0) <- assocs grid]
    (cell, digits) = minimumBy (comparing (length . snd)) open

render :: Grid -> String
render grid = unlines [[intToDigit (grid ! (r, c)) | c <- [0 .. 5]] | r <- [0 .. 5]]

main :: IO ()
main = putStr . maybe "no solution\n" render . listToMaybe $ solutions puzzle
