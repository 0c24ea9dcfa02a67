-- Conway's Game of Life on a torus. In four generations a glider moves one cell
-- down and one to the right.

-- 1 is a live cell and 0 a dead one.
type Grid = [[Int]]

glider :: Grid
glider = map (map (\c -> if c == '#' then 1 else 0))
  [ ".#...."
  , "..#..."
  , "###..."
  , "......"
  , "......"
  ]

-- Combines each element with its two neighbours, wrapping round at the ends.
around :: (a -> a -> a -> b) -> [a] -> [b]
around f xs = zipWith3 f (last xs : xs) xs (tail xs ++ [head xs])

step :: Grid -> Grid
step grid = zipWith (zipWith fate) grid blocks
  where
    -- The live cells in each 3 by 3 block, its centre included.
    blocks = around (zipWith3 add) (map (around add) grid)
    add a b c = a + b + c

fate :: Int -> Int -> Int
fate _ 3 = 1
fate cell 4 = cell
fate _ _ = 0

picture :: Grid -> [String]
picture = map (map (".#" !!))

beside :: [String] -> [String] -> [String]
beside = zipWith (\left right -> left ++ "  " ++ right)

main :: IO ()
main = putStr (unlines (foldr1 beside (map picture (take 5 (iterate step glider)))))
