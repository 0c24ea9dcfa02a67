-- ExceptT and MaybeT, alone and with other transformers.
-- flags: --word 32
import Control.Applicative
import Control.Monad.Except
import Control.Monad.State
import Control.Monad.Trans.Maybe
import Control.Monad.Writer

pop :: StateT [Int] (Except String) Int
pop = get >>= \stack -> case stack of
  [] -> throwError "empty"
  n : rest -> n <$ put rest

counted :: ExceptT String (State Int) ()
counted = forever (modify (+ 1) >> get >>= \n -> when (n > 3) (throwError (show n)))

positive :: Int -> MaybeT IO Int
positive n = liftIO (print n) >> guard (n > 0) >> return n

main = do
  print (runExcept (runStateT (liftM2 (+) pop pop) [1, 2, 3]), runExcept (runStateT (pop >> pop) [1]))
  print (runExcept (runStateT (catchError (pop >> pop) (return . length)) [1]))
  print (runState (runExceptT counted) 0, catchError (Left 'a') (Right . succ))
  print (runExcept (throwError "a" <|> throwError "b" :: Except String ()))
  print (runWriter (runExceptT (censor reverse (tell "ab") >> listen (tell "c" >> liftEither (Left 1 :: Either Int ())))))
  runMaybeT (msum (map positive [0, -1, 2, 3])) >>= print
  runMaybeT (do { [n] <- lift (return [1, 2]); positive n }) >>= print
  print (getAlt (foldMap (Alt . Just) "ab"), getAp (Ap (Just "a") <> mempty))

-- prints: (Right (3,[3]),Left "empty")
-- prints: Right (5,[1])
-- prints: ((Left "4",4),Right 'b')
-- prints: Left "ab"
-- prints: (Left 1,"bac")
-- prints: 0
-- prints: -1
-- prints: 2
-- prints: Just 2
-- prints: Nothing
-- prints: (Just 'a',Just "a")
