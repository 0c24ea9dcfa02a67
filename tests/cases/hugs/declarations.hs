-- Newtypes, synonyms, signatures and annotations.
module Main (main, Age (..)) where

import Data.List (sort)
import Data.Char hiding (ord)

type Table k v = [(k, v)]
newtype Age = Age Int deriving (Eq, Ord, Show)
newtype Reader r a = Reader (r -> a)
data (Eq a) => Set a = Set [a] deriving (Show)
data Unit = Unit deriving ()

older, younger :: Age -> Age
older (Age n) = Age (n + 1)
younger (Age n) = Age (n - 1)

(<?>) :: (Eq k, Show v)
      => Table k v -> k -> String
table <?> key = show (lookup key table)

runReader (Reader f) = f

-- Matching a newtype's constructor evaluates nothing.
ignore (Age _) = 1

main :: IO ()
main = putStr $ unlines
  [ show (sort [older (Age 3), younger (Age 0)], Age 1 == Age 1, ignore undefined)
  , [(1 :: Int, Set "a")] <?> 1
  , show (runReader (Reader (+ 1)) 2 :: Int, let { n :: Int; n = 4 } in n, ([] :: [Int]))
  ]

-- prints: ([Age (-1),Age 4],True,1)
-- prints: Just (Set "a")
-- prints: (3,4,[])
