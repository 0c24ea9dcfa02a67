-- Inner names hide outer ones, and no substitution captures a variable.
x = 1
addX y = x + y
f x = let g y = x + y in let x = 100 in g x
h x = x where x = 7
k map = map + length where length = 2
twice x = \x -> \y -> (\x -> x + y) (x * 2)
operator (+) a = a + a

main = putStr (unlines
  [ show [let x = 50 in addX x, f 2, h 0, k 1, twice 1 2 3, operator (*) 5]
  , show ([x | x <- [x + 1], x <- [x * 2, x]], case 5 of x -> x + addX 0)
  , show (let a + b = a * b in 3 + 4, let otherwise = False in [1 | otherwise])
  ])

-- prints: [51,102,7,3,7,25]
-- prints: ([4,2],6)
-- prints: (12,[])
