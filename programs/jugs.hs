-- The decanting puzzle: with jugs that hold 8, 5 and 3 pints, the first of them full,
-- divide the water into two equal shares. Breadth-first search finds the fewest pours.

-- The pints in each jug.
type State = [Int]

-- From one jug to another, counting from 0.
type Move = (Int, Int)

capacities, start, goal :: State
capacities = [8, 5, 3]
start = [8, 0, 0]
goal = [4, 4, 0]

-- Pours until one jug is empty or the other is full.
pours :: State -> [(Move, State)]
pours state =
  [ ((from, to), adjust from (subtract amount) (adjust to (+ amount) state))
  | (from, held) <- zip [0 ..] state
  , (to, room) <- zip [0 ..] (zipWith (-) capacities state)
  , from /= to
  , let amount = min held room
  , amount > 0
  ]

adjust :: Int -> (a -> a) -> [a] -> [a]
adjust 0 f (x : xs) = f x : xs
adjust n f (x : xs) = x : adjust (n - 1) f xs

-- A shortest path to a state that passes the test.
search :: Eq s => (s -> [(m, s)]) -> (s -> Bool) -> s -> Maybe [(m, s)]
search next done first = go [] [(first, [])]
  where
    go _ [] = Nothing
    go seen ((state, path) : queue)
      | done state = Just (reverse path)
      | state `elem` seen = go seen queue
      | otherwise = go (state : seen) (queue ++ [(s, step : path) | step@(_, s) <- next state])

describe :: (Move, State) -> String
describe ((from, to), state) = "pour " ++ name from ++ " into " ++ name to ++ ": " ++ show state
  where name jug = ["ABC" !! jug]

main :: IO ()
main = putStr (maybe "no solution\n" (unlines . map describe) (search pours (== goal) start))
