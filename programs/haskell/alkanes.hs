-- Counts the isomers of the alkanes by building them. Arrays share the radicals of each size.
-- flags: --word 32

import Data.Array

-- A hydrogen atom, or a carbon atom with three radicals in order of size.
data Radical = H | C [Radical]
  deriving (Eq, Ord)

type Table = Array Int [Radical]

radicals :: Int -> Table
radicals n = table
  where
    table = listArray (0, n) ([H] : [map C (bags table 3 (k - 1) k) | k <- [1 .. n]])

-- Each bag of so many radicals, with so many carbons in all and at most `limit` in any one.
bags :: Table -> Int -> Int -> Int -> [[Radical]]
bags table count total limit = go count total [(k, r) | k <- [0 .. min total limit], r <- table ! k]
  where
    go 0 left _ = [[] | left == 0]
    go n left choices@((k, r) : rest)
      | n * k <= left = map (r :) (go (n - 1) (left - k) choices) ++ go n left rest
    go _ _ _ = []

-- The centre of a molecule is either an atom or the bond between two equal halves.
isomers :: Table -> Int -> Int
isomers table n = length (bags table 4 (n - 1) ((n - 1) `div` 2)) + bonded
  where
    halves = length (table ! (n `div` 2))
    bonded = if even n then halves * (halves + 1) `div` 2 else 0

main :: IO ()
main = do
  let table = radicals 6
  print (fmap length table)
  sequence_
    [ putStrLn (concat ["C", show n, "H", show (2 * n + 2), ": ", show (isomers table n)])
    | n <- [1 .. 11]
    ]
