-- Each of these takes about 2^30 steps unless values are computed only once.
viaLet 0 = 1
viaLet n = let x = viaLet (n - 1) in x * x

viaArgument 0 = 1
viaArgument n = square (viaArgument (n - 1)) where square x = x * x

viaPattern 0 = (1, 1)
viaPattern n = (a * b, b * a) where (a, b) = viaPattern (n - 1)

viaClosure 0 = 1
viaClosure n = f 0 * f 0 where { x = viaClosure (n - 1); f y = x + y }

viaCase 0 = 1
viaCase n = case viaCase (n - 1) of { 0 -> 0; x | x < 0 -> 0; y -> y * y }

table = 1 : 1 : zipWith (*) table (tail table)

main = print ([viaLet 30, viaArgument 30, viaClosure 30, viaCase 30, table !! 45], viaPattern 30)

-- prints: ([1,1,1,1,1],(1,1))
