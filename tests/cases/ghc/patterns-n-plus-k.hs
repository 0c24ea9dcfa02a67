{-# LANGUAGE NPlusKPatterns #-}
-- An n+k pattern matches an integer of at least k.
factorial :: Integer -> Integer
factorial 0 = 1
factorial m@(n + 1) = m * factorial n

fib 0 = 0
fib 1 = 1
fib (n + 2) = fib (n + 1) + fib n

main = do
  print (factorial 22)
  print (fib (10 :: Int))
  print [n | (n + 3) <- [-4, 2, 3, 10]]
  print (case -1 of { (n + 1) -> n; _ -> 99 })

-- prints: 1124000727777607680000
-- prints: 55
-- prints: [0,7]
-- prints: 99
