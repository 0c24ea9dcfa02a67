-- An action takes what is to be done with its result, its continuation, and reduces to that
-- once it has had its effect. Each effect is a redex with the continuation in it. So it is made
-- anew whenever the action is run, and is reduced just once.

data PrimEnding
newtype IO a = PrimIO ((a -> PrimEnding) -> PrimEnding)

foreign import prim "primCoerce" primRun :: IO a -> (a -> PrimEnding) -> PrimEnding

-- The compiler looks for these two: see `print`.
primBind :: IO a -> (a -> IO b) -> IO b
primBind m f = PrimIO (\k -> primRun m (\a -> primRun (f a) k))

primThen :: IO a -> IO b -> IO b
primThen m n = PrimIO (\k -> primRun m (\_ -> primRun n k))

instance Functor IO where
  fmap = liftM

instance Applicative IO where
  pure a = PrimIO (\k -> k a)
  (<*>) = ap
  (*>) = primThen

instance Monad IO where
  (>>=) = primBind
  (>>) = primThen
  fail text = ioError (userError text)

instance Semigroup a => Semigroup (IO a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (IO a) where
  mempty = pure mempty

unsafePerformIO :: IO a -> a
unsafePerformIO m = primCoerce (primRun m primCoerce)

-- What is run. `main` is an action, or else a value to show.

foreign import prim primExit :: Int -> PrimEnding
foreign import prim primNoStatus :: Int

primMain :: IO a -> PrimEnding
primMain m = primRun m (\_ -> primExit primNoStatus)

primShowMain :: Show a => a -> PrimEnding
primShowMain a = primMain (primPutValue (show a))

primShowResult :: Show a => IO a -> PrimEnding
primShowResult m = primRun m primShowMain

-- For the ROM, which prints only small numbers itself.
primPrintBig :: Integer -> PrimEnding
primPrintBig a = primWriteInteger a

foreign import ccall "integer_print" primWriteInteger :: Integer -> PrimEnding

primExitWith :: Int -> IO a
primExitWith status = PrimIO (\_ -> primExit status)

-- Nothing catches an error, so it is only its text.
newtype IOError = PrimIOError String deriving Eq
type FilePath = String

instance Show IOError where
  show (PrimIOError text) = text

userError :: String -> IOError
userError text = PrimIOError ("user error (" ++ text ++ ")")

ioError :: IOError -> IO a
ioError (PrimIOError text) = PrimIO (\_ -> error text)

-- Output

-- A port is how far it is from the console's.
type PrimPort = Int

primConsole, primValuePort, primErrorPort :: PrimPort
primConsole = 0
primValuePort = 3
primErrorPort = 13

foreign import prim primPutChar :: PrimPort -> Char -> PrimEnding -> PrimEnding

primPutOn :: PrimPort -> String -> IO ()
primPutOn port text = PrimIO (\k -> foldr (primPutChar port) (k ()) text)

putChar :: Char -> IO ()
putChar c = putStr [c]

putStr, putStrLn, primPutValue :: String -> IO ()
putStr = primPutOn primConsole
putStrLn text = PrimIO (\k -> primRun (putStr text) (\done -> primPutChar primConsole '\n' (k done)))
primPutValue = primPutOn primValuePort

-- This is primPutValue if the program has neither primBind nor primThen, and otherwise putStrLn.
-- So what a program of one action prints is its value.
foreign import prim primPutShown :: String -> IO ()

print :: Show a => a -> IO ()
print a = primPutShown (show a)

-- Arrays of roms/standard/arrays.s. Each has a default, and indices from 0.

data PrimArray a

foreign import prim primNew :: a -> IO (PrimArray a)
foreign import prim primFetch :: PrimArray a -> Int -> IO a
foreign import prim primStore :: PrimArray a -> Int -> a -> PrimEnding -> PrimEnding

primPut :: PrimArray a -> Int -> a -> IO ()
primPut array index a = PrimIO (\k -> primStore array index a (k ()))

-- Input

foreign import prim primInput :: Int -> [Int]
foreign import prim primDecode :: [Int] -> String
foreign import prim primArguments :: [String]

-- Element 0 is what is left to read. The default would keep all of it.
primStdin :: PrimArray String
primStdin = unsafePerformIO (PrimIO (\k -> primRun (primNew "") (\array -> primStore array 0 (primDecode (primInput 0)) (k array))))

-- Gives the input to a function, with what takes its result and the input that it leaves.
primTake :: (String -> (a -> String -> PrimEnding) -> PrimEnding) -> IO a
primTake f = PrimIO (\k -> primRun (primFetch primStdin 0) (\text -> f text (\a rest -> primStore primStdin 0 rest (k a))))

primEndOfInput :: a
primEndOfInput = primFail "{call} is at the end of the input"

getContents, getLine :: IO String
getContents = primTake (\text give -> give text "")
getLine = primTake (\text -> if null text then primEndOfInput else upToEnd [] text)
  where
    upToEnd before (c : rest) give | c /= '\n' = upToEnd (c : before) rest give
    upToEnd before rest give = give (reverse before) (drop 1 rest)

getChar :: IO Char
getChar = primTake (\text give -> case text of { c : rest -> give c rest; _ -> primEndOfInput })

isEOF :: IO Bool
isEOF = primTake (\text give -> (give $! null text) text)

interact :: (String -> String) -> IO ()
interact f = PrimIO (\k -> primRun getContents (\text -> primRun (putStr (f text)) k))

readIO :: Read a => String -> IO a
readIO text = case primReadAll text of
  [a] -> return a
  _ -> fail "Prelude.readIO: no parse"

readLn :: Read a => IO a
readLn = getLine >>= readIO
