-- Each way of reading takes up where the last one stopped, and exit ends the program.
-- input: Ada
-- input: 21
-- input: xy
-- input: 1 2
-- input: 3
import System.Exit
import System.IO

main = do
  hSetBuffering stdout NoBuffering
  putStr "name? " >> hFlush stdout
  getLine >>= putStrLn . ("hello " ++)
  n <- readLn
  print (n * 2 :: Int)
  c <- getChar
  rest <- getLine
  end <- isEOF
  hPrint stdout (c, rest, end)
  getContents >>= print . sum . map read . words
  exitSuccess
  putStrLn "not reached"

-- prints: name? hello Ada
-- prints: 42
-- prints: ('x',"y",False)
-- prints: 6
