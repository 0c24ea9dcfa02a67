-- The four divisions, with every combination of signs.
pairs = [(7, 2), (-7, 2), (7, -2), (-7, -2), (6, -3), (0, 5), (1, 8191), (-8191, 10)]

main = putStr (unlines
  ( [show (map (uncurry op) pairs) | op <- [div, mod, quot, rem]]
 ++ [show (map (uncurry op) (take 4 pairs)) | op <- [divMod, quotRem]]))

-- prints: [3,-4,-4,3,-2,0,0,-820]
-- prints: [1,1,-1,-1,0,0,1,9]
-- prints: [3,-3,-3,3,-2,0,0,-819]
-- prints: [1,-1,1,-1,0,0,1,-1]
-- prints: [(3,1),(-4,1),(-4,-1),(3,-1)]
-- prints: [(3,1),(-3,-1),(-3,1),(3,-1)]
