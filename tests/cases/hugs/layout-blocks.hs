-- Blocks that open and close by indentation.
module Main where

f x = a + b
  where
 a = x
   * 2
 b = c where c = d
               where d = 1

g x = case x of
  0 -> y
  n -> case n of
    1 -> 10
    _ -> 20
   + y
  where y = 5

h x = x where

k x =
  let
    a = 1

-- A comment at the margin closes nothing.
    b = 2
  in if x
  then a
  else b

tabbed = let
	a = 1
        b = 2
	in a + b

main = print (f 3, map g [0, 1, 2], h 4, k False, tabbed)

-- prints: (7,[5,15,25],4,2,3)
