-- A report on some sales: records, a Monoid of summaries, and columns laid out by printf.
-- flags: --word 32

import Data.Function (on)
import Data.List (groupBy, sortOn)
import Text.Printf

data Region = North | South | West
  deriving (Eq, Ord, Show)

data Sale = Sale {region :: Region, item :: String, units :: Int, pence :: Int}

data Summary = Summary {sold :: Int, takings :: Int}

instance Semigroup Summary where
  Summary a b <> Summary c d = Summary (a + c) (b + d)

instance Monoid Summary where
  mempty = Summary 0 0

summarise :: [Sale] -> Summary
summarise = foldMap (\s -> Summary {sold = units s, takings = units s * pence s})

sales :: [Sale]
sales =
  [ Sale West "rope" 12 450, Sale North "lamp" 3 2199, Sale South "tent" 1 18900
  , Sale North "rope" 40 425, Sale West "stove" 2 5405, Sale South "map" 17 799
  ]

row :: String -> Summary -> IO ()
row name (Summary n total) = printf "%-8s%5d%6d.%02d%7.1f%%\n" name n pounds rest share
  where
    (pounds, rest) = total `divMod` 100
    share = 100 * fromIntegral total / fromIntegral (takings (summarise sales)) :: Double

main :: IO ()
main = do
  printf "%-8s%5s%9s%8s\n" "region" "units" "takings" "share"
  sequence_ [row (show (region (head g))) (summarise g) | g <- groupBy ((==) `on` region) (sortOn region sales)]
  putStrLn (replicate 30 '-')
  row "all" (summarise sales)
