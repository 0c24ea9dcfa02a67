-- State, lazily too, and StateT over other monads.
import Control.Monad.State

fresh :: State Int Int
fresh = state (\n -> (n, n + 1))

item :: StateT String [] Char
item = do
  c : rest <- get
  put rest
  return c

main = do
  print (runState (forM "abc" (\c -> (,) c <$> fresh)) 5)
  print (take 3 (evalState (sequence (repeat fresh)) 0))
  print (runStateT (replicateM 2 item `mplus` return "") "xyz")
  total <- flip execStateT 0 $ forM_ [1 .. 3] $ \n -> do
    modify (+ n)
    gets show >>= lift . putStrLn
    when (n == 3) $ liftIO (putStrLn "done")
  print total

-- prints: ([('a',5),('b',6),('c',7)],8)
-- prints: [0,1,2]
-- prints: [("xy","z"),("","xyz")]
-- prints: 1
-- prints: 3
-- prints: 6
-- prints: done
-- prints: 6
