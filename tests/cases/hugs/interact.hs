-- interact reads its input as a list, up to its end.
-- input: first line
-- input:
-- input:   third, indented
import Data.Char (toUpper)

number n line = show n ++ ":" ++ show (length line) ++ map toUpper (reverse line) ++ "|"

main = interact $ unlines . zipWith number [1 ..] . lines

-- prints: 1:10ENIL TSRIF|
-- prints: 2:0|
-- prints: 3:17DETNEDNI ,DRIHT  |
