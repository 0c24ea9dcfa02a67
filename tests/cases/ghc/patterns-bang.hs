{-# LANGUAGE BangPatterns #-}
-- Bang patterns in arguments, bindings and lambdas, beside the operator (!).
import Data.Array

mean :: [Int] -> Int
mean = go 0 0
  where
    go !s !n [] = s `div` n
    go !s !n (x : xs) = go (s + x) (n + 1) xs

main = do
  print (mean [1 .. 100])
  let !table = listArray (0, 2) "abc"
      !(a, _) = (1, undefined)
      f (!x, _) = x
  print (table ! 1, table!2, a, f (2, undefined))
  !y <- return (Just undefined)
  print ((\ !_ -> length y) ())

-- prints: 50
-- prints: ('b','c',1,2)
-- prints: 1
