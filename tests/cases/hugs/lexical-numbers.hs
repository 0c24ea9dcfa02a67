-- A number ends with its last digit, whatever follows.
pair a b = (a, b)

main = putStr (unlines
  [ show (if True then 1else 2, let y = 3in y, case 1of 1->4, if 1<0x2then 5else 6)
  , show [pair 1e, pair 0x, pair 0xg, pair 0o8, pair 0o78, pair 1h, pair 0X1f 0O17]
  , show ((const 1.succ) 'a', [1..3], second 0 7, second 1 7)
  ])
  where { e = 2; x = 3; xg = 4; o8 = 5; h = 6 }

second 0_ = 0
second _ n = n

-- prints: (1,3,4,5)
-- prints: [(1,2),(0,3),(0,4),(0,5),(7,8),(1,6),(31,15)]
-- prints: (1,[1,2,3],0,7)
