-- Statements, failing patterns, and the layout of `if` and `case` inside `do`.
pairs = do { Just x <- [Just 1, Nothing, Just 3]; let {y = x * 2; z = y + 1}; ; [(x, y), (x, z)]; }

second xs = do
  _ : x : _ <- Just xs
  return x

main = do
  print pairs
  print (second "a", second "ab")
  let go 0 = return ()
      go n = do print n; go (n - 1)
  go 2
  x <- return 1
  x <- return (x + 1)
  if x > 1
  then putStrLn "then"
  else putStrLn "else"
  let y = 5 in print y
  case x of
    2 -> do
      putStrLn "two"
    _ -> return ()
  print $ do 1 + 1

-- prints: [(1,2),(1,3),(3,6),(3,7)]
-- prints: (Nothing,Just 'b')
-- prints: 2
-- prints: 1
-- prints: then
-- prints: 5
-- prints: two
-- prints: 2
