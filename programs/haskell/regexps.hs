-- Lists the words of a regular language, shortest first. An infinite language is an infinite list.
-- flags: --word 32

import Data.Ord (comparing)

data Regex = Empty | OneOf [Char] | Regex :. Regex | Regex :| Regex | Star Regex

-- Each parser returns what it has read and the rest of the text.
alternatives, factors, atom :: String -> (Regex, String)
alternatives text = case factors text of
  (r, '|' : rest) -> let (s, rest') = alternatives rest in (r :| s, rest')
  done -> done
factors text
  | null text || head text `elem` "|)" = (Empty, text)
  | otherwise = let (r, rest) = suffixed (atom text)
                    (s, rest') = factors rest
                 in (r :. s, rest')
  where
    suffixed (r, '*' : rest) = (Star r, rest)
    suffixed (r, '?' : rest) = (Empty :| r, rest)
    suffixed done = done
atom ('(' : text) = drop 1 <$> alternatives text
atom ('[' : from : '-' : to : ']' : text) = (OneOf [from .. to], text)
atom (c : text) = (OneOf [c], text)

union :: [String] -> [String] -> [String]
union xs@(x : xt) ys@(y : yt) = case (comparing length <> compare) x y of
  LT -> x : union xt ys
  EQ -> x : union xt yt
  GT -> y : union xs yt
union xs ys = xs ++ ys

cross :: [String] -> [String] -> [String]
cross (x : xs) ys@(y : yt) = (x ++ y) : union (map (x ++) yt) (cross xs ys)
cross _ _ = []

language :: Regex -> [String]
language Empty = [""]
language (OneOf cs) = map pure cs
language (r :. s) = language r `cross` language s
language (r :| s) = language r `union` language s
language (Star r) = let ws = "" : cross (dropWhile null (language r)) ws in ws

main :: IO ()
main = mapM_ expand ["[a-c][1-3]", "colou?r", "(ab|c)*", "a*b*", "1(0|1)*00"]
  where
    expand text = putStrLn $ text ++ ": " ++ show (take 10 . language . fst $ alternatives text)
