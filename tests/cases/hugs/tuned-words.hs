-- Reaches the words of microcode/tuned.mc that the paper's programs do not, for rtl/check.
-- prints: ([0,1,1,1,0,0,0,1,0,0,1,1,1,0,0,1,0,1,0,1,1,1,0,0,0,1,0,0,1,1,0,1,1,1,0,0],[3,-1,-1,1,20,-2,4,6],[2,1,2,1,-2,-1,-3,2],"yn?")
orders a b = map fromEnum [a == b, a /= b, a < b, a <= b, a > b, a >= b]
minus1 n = n `seq` n - 1
first a b c = a
pairs x y = first x y (first x y 0) - const x (first x y 0) + first x y (id x) - first x y (id y) + const x (id y) + first x y 0
letter c = case c of { 'a' -> 'y'; 'b' -> 'n'; _ -> '?' }
main = print
  ( concat [orders 1 2, orders 2 1, orders 2 2, orders (-1) 1, orders 'b' 'a', orders 'a' '\300']
  , [1 + 2, 1 - 2, minus1 0, minus1 2, 5 * 4, (-1) * 2, pairs (id 2) (id 1), (\x f -> f x) 7 (+ (-1))]
  , [divide a 3 | a <- [7, -7], divide <- [quot, rem, div, mod]]
  , map letter "abc"
  )
