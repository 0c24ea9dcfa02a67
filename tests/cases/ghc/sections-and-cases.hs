{-# LANGUAGE TupleSections, LambdaCase #-}
-- Tuple sections and lambda-case.
size = \case
  [] -> "none"
  [x] | x < 0 -> "one negative"
      | x > 0 -> "one positive"
  xs -> many where many = show (length xs)

main = do
  print (map (,True) "ab", map (1,) "ab")
  print ((,'x',) 1 "y", (,,) 1 2 3, (0,,,3) 1 2)
  print (map size [[], [-1], [0], [1, 2]])
  return (Just 3) >>= \case
    Nothing -> return ()
    Just n -> print n
  print (map (\case { Left n -> n; Right s -> length s }) [Left 1, Right "ab"])

-- prints: ([('a',True),('b',True)],[(1,'a'),(1,'b')])
-- prints: ((1,'x',"y"),(1,2,3),(0,1,2,3))
-- prints: ["none","one negative","1","2"]
-- prints: 3
-- prints: [1,2]
