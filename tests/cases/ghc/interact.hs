-- interact reads lazily, and may leave input unread.
-- input: 3
-- input: 4
-- input: stop
-- input: not a number
session :: Integer -> [String] -> [String]
session _ ("stop" : _) = ["bye"]
session total (line : rest) = show next : session next rest
  where next = total + read line
session _ [] = []

main = do
  interact (unlines . ("ready" :) . session 0 . lines)
  putStrLn "after"

-- prints: ready
-- prints: 3
-- prints: 7
-- prints: bye
-- prints: after
