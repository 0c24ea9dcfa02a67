-- The numbers game: combine the given numbers, each at most once, to come closest to a target.
-- flags: --word 32

import Control.Monad (guard)
import Data.Foldable (minimumBy)
import Data.List (tails)
import Data.Ord (comparing)

data Op = Plus | Minus | Times | Over
  deriving (Enum, Bounded)

data Term = Given Int | Term Op Term Term

instance Show Term where
  showsPrec _ (Given n) = shows n
  showsPrec outer (Term op l r) =
    showParen (outer > level) $ showsPrec level l . showChar sign . showsPrec (level + 1) r
    where
      sign = "+-*/" !! fromEnum op
      level = 6 + fromEnum op `div` 2

-- The larger operand comes first, and a step that gains nothing is refused.
apply :: Op -> Int -> Int -> Maybe Int
apply Plus x y = Just (x + y)
apply Minus x y = x - y <$ guard (x > y)
apply Times x y = x * y <$ guard (y > 1)
apply Over x y = x `div` y <$ guard (y > 1 && x `mod` y == 0)

picks :: [a] -> [(a, [a], [a])]
picks xs = [(x, take i xs, after) | (i, x : after) <- zip [0 ..] (tails xs)]

reachable :: [(Int, Term)] -> [(Int, Term)]
reachable pool = do
  (a, before, after) <- picks pool
  (b, between, beyond) <- picks after
  let ((x, l), (y, r)) = if fst a >= fst b then (a, b) else (b, a)
  op <- [minBound ..]
  Just value <- [apply op x y]
  let made = (value, Term op l r)
  made : reachable (made : before ++ between ++ beyond)

main :: IO ()
main = mapM_ solve [24, 431, 997]
  where
    found = reachable [(n, Given n) | n <- [3, 7, 8, 50]]
    solve target = do
      let (value, term) = minimumBy (comparing (abs . subtract target . fst)) found
      putStrLn (show target ++ ": " ++ show term ++ " = " ++ show value)
