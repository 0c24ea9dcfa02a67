-- Implicit blocks that end at a token which cannot continue them.
a = let x = 1 in x
b = (case 1 of 1 -> 2) + 3
c = [case n of 0 -> 'z'; _ -> 'n' | n <- [0, 1]]
d = (case 1 of n -> n, let y = 2; z = 3 in y * z)
e = if case 1 of n -> n > 0 then case 2 of n -> n else 0
f = let x = let y = 1 in y + 1 in let z = x in z * x
g = case case 1 of n -> n + 1 of m -> m * 2
h = [y | x <- [1, 2], let y = x * x, y > 1]
i = [case 1 of n -> n .. 3]
j = let x = y where y = 7 in x
k = let in 8

main = putStr (unlines [show (a, b, c, d), show (e, f, g), show (h, i, j, k)])

-- prints: (1,5,"zn",(1,6))
-- prints: (2,4,4)
-- prints: ([4],[1,2,3],7,8)
