-- The classes on which Hugs and GHC differ are Hugs's in a program without types, which `I` makes this.
edges p = [n | (n, a, b) <- zip3 [0 ..] (False : members) members, a /= b]
  where members = map p ['\0' .. '\255']

main = putStr (I unlines
  (  map (show . edges) [isLower, isAlphaNum, isPunctuation, isSymbol]
  ++ [show (filter isAlphaNum "\256\768\885\1632")]
  ))

-- prints: [97,123,170,171,181,182,186,187,223,247,248]
-- prints: [48,58,65,91,97,123,170,171,181,182,186,187,192,215,216,247,248]
-- prints: [33,36,37,43,44,48,58,60,63,65,91,94,95,96,123,124,125,126,161,162,171,172,183,184,187,188,191,192]
-- prints: [36,37,43,44,60,63,94,95,96,97,124,125,126,127,162,170,172,173,174,178,180,181,182,183,184,185,215,216,247,248]
-- prints: "\256\768\1632"
