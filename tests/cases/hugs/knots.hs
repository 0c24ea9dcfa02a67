-- Local values defined in terms of themselves and of their function's arguments.
data Tree = Leaf Int | Fork Tree Tree deriving Show
data Ring = Ring Ring Int Ring

fibsFrom a b = xs where xs = a : b : zipWith (+) xs (tail xs)

alternate a b = let { as = a : bs; bs = b : as } in as

-- Replaces every leaf by the least, in one pass.
levelled tree = result
  where (result, least) = go tree
        go (Leaf n) = (Leaf least, n)
        go (Fork l r) = let (l', a) = go l
                            (r', b) = go r
                        in (Fork l' r', min a b)

ring x y z = a where { a = Ring c x b; b = Ring a y c; c = Ring b z a }
backwards (Ring before n _) = n : backwards before

main = putStr (unlines
  [ show (take 8 (fibsFrom 2 1), fibsFrom 0 1 !! 20)
  , take 5 (alternate 'x' 'y')
  , show (levelled (Fork (Leaf 3) (Fork (Leaf 1) (Leaf 2))))
  , show (take 5 (backwards (ring 1 2 3)))
  ])

-- prints: ([2,1,3,4,7,11,18,29],6765)
-- prints: xyxyx
-- prints: Fork (Leaf 1) (Fork (Leaf 1) (Leaf 1))
-- prints: [1,3,2,1,3]
