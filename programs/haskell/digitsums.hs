-- Puzzles about the decimal digits of large numbers.
-- flags: --word 32

import Data.Char (digitToInt)
import Data.List (findIndex, unfoldr)
import Data.Maybe (fromJust)
import Data.Tuple (swap)

digitSum :: Integer -> Int
digitSum = sum . map digitToInt . show

-- The least significant first.
digits :: Integral a => a -> [a]
digits = unfoldr (\n -> if n == 0 then Nothing else Just (swap (n `divMod` 10)))

fibonacci :: [Integer]
fibonacci = 0 : scanl (+) 1 fibonacci

-- Adds a number to its reversal until the sum is a palindrome.
palindromeFrom :: Integer -> (Int, Integer)
palindromeFrom = head . filter (\(_, n) -> n == mirror n) . zip [0 ..] . iterate (\n -> n + mirror n)
  where
    mirror = read . reverse . show

main :: IO ()
main = do
  print (digitSum (2 ^ 300))
  print (digitSum (product [1 .. 60]))
  print (fromJust (findIndex (>= 10 ^ 39) fibonacci))
  print (sum [n ^ n | n <- [1 .. 30]] `mod` 10 ^ 10)
  print [n | n <- [100 .. 500 :: Int], n == sum (map (^ 3) (digits n))]
  print (palindromeFrom 89)
