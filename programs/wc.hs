-- Counts the lines, words and characters of its input, and lists the commonest words.
--
-- input: The spine goes down and the stack goes up;
-- input: the rule at the tip rewrites the root,
-- input: and the spine goes down again.

import Data.Char (isAlpha, toLower)
import Data.List (group, sort)

totals :: String -> String
totals text = unwords [count lines "lines,", count words "words,", count id "characters"]
  where
    count :: (String -> [a]) -> String -> String
    count pieces unit = show (length (pieces text)) ++ " " ++ unit

-- Each word with its count: the commonest first, and ties in alphabetical order.
frequencies :: String -> [(Int, String)]
frequencies text = [(-n, word) | (n, word) <- sort (map tally (group (sort (words plain))))]
  where
    plain = [if isAlpha c then toLower c else ' ' | c <- text]
    tally run = (negate (length run), head run)

row :: (Int, String) -> String
row (n, word) = replicate (4 - length digits) ' ' ++ digits ++ " " ++ word
  where digits = show n

main :: IO ()
main = interact (\text -> unlines (totals text : map row (take 5 (frequencies text))))
