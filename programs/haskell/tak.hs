-- Takeuchi's function, a test of calls, written once for any monad: plainly, and counting its calls.
-- flags: --word 32

import Control.Monad.State
import Data.Functor.Identity

tak :: Int -> Int -> Int -> Int
tak x y z
  | y < x = tak (tak (x - 1) y z) (tak (y - 1) z x) (tak (z - 1) x y)
  | otherwise = z

-- The same, with an action to do at each call.
takWith :: Monad m => m () -> Int -> Int -> Int -> m Int
takWith action = go
  where
    go x y z = do
      action
      if y < x
        then do
          a <- go (x - 1) y z
          b <- go (y - 1) z x
          c <- go (z - 1) x y
          go a b c
        else return z

main :: IO ()
main = do
  print (tak 14 9 4)
  print (runIdentity (takWith (pure ()) 8 4 2))
  let (result, calls) = runState (takWith (modify' (+ 1)) 10 6 3) (0 :: Int)
  putStrLn (show result ++ " after " ++ show calls ++ " calls")
