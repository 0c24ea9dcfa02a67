-- The console. There are no files, and nothing is buffered.
module System.IO
  ( IO, FilePath, Handle, stdin, stdout, stderr, BufferMode (..), TextEncoding, utf8
  , hPutStr, hPutStrLn, hPutChar, hPrint, hGetLine, hGetContents, hGetChar, hIsEOF, isEOF
  , hFlush, hSetBuffering, hSetEcho, hSetEncoding, hLookAhead, getContents'
  , putChar, putStr, putStrLn, print, getChar, getLine, getContents, interact, readIO, readLn
  ) where

import Base

data Handle = Input | Output | Errors deriving Eq
data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int) deriving (Eq, Ord, Show, Read)
data TextEncoding = Utf8

instance Show Handle where
  show Input = "<stdin>"
  show Output = "<stdout>"
  show Errors = "<stderr>"

stdin, stdout, stderr :: Handle
stdin = Input
stdout = Output
stderr = Errors

utf8 :: TextEncoding
utf8 = Utf8

hPutStr, hPutStrLn :: Handle -> String -> IO ()
hPutStr Input = primFail "{call} cannot write to stdin"
hPutStr Output = putStr
hPutStr Errors = primPutOn primErrorPort
hPutStrLn handle text = hPutStr handle (text ++ "\n")

hPutChar :: Handle -> Char -> IO ()
hPutChar handle c = hPutStr handle [c]

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle = hPutStrLn handle . show

reading :: IO a -> Handle -> IO a
reading action Input = action
reading _ _ = primFail "{call} can read only from stdin"

hGetLine, hGetContents :: Handle -> IO String
hGetLine = reading getLine
hGetContents = reading getContents

getContents' :: IO String
getContents' = getContents >>= \text -> length text `seq` return text

hGetChar, hLookAhead :: Handle -> IO Char
hGetChar = reading getChar
hLookAhead = reading (primTake (\text give -> case text of { c : _ -> give c text; _ -> primEndOfInput }))

hIsEOF :: Handle -> IO Bool
hIsEOF = reading isEOF

hFlush :: Handle -> IO ()
hFlush _ = return ()

hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering _ _ = return ()

hSetEcho :: Handle -> Bool -> IO ()
hSetEcho _ _ = return ()

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding _ _ = return ()
