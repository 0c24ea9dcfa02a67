-- Dynamic programming with lazy arrays: a table is defined in terms of itself.
-- flags: --word 32

import Data.Array

tabulate :: Ix i => (i, i) -> (i -> a) -> Array i a
tabulate limits f = listArray limits (map f (range limits))

editDistance :: Eq a => [a] -> [a] -> Int
editDistance xs ys = table ! (m, n)
  where
    (m, n) = (length xs, length ys)
    x = listArray (1, m) xs
    y = listArray (1, n) ys
    table = tabulate ((0, 0), (m, n)) cost
    cost (i, 0) = i
    cost (0, j) = j
    cost (i, j) = minimum
      [ table ! (i - 1, j) + 1
      , table ! (i, j - 1) + 1
      , table ! (i - 1, j - 1) + if x ! i == y ! j then 0 else 1
      ]

-- The number of ways to pay an amount.
change :: [Int] -> Int -> Integer
change coins amount = foldr allow (tabulate (0, amount) (\a -> if a == 0 then 1 else 0)) coins ! amount
  where
    allow coin without = with
      where
        with = tabulate (0, amount) (\a -> without ! a + if a >= coin then with ! (a - coin) else 0)

main :: IO ()
main = do
  print (editDistance "combinator" "computation")
  print (change [1, 2, 5, 10, 20, 50] 100)
  print (change [1 .. 25] 25)
