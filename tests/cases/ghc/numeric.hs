-- The Numeric module.
-- flags: --word 32
import Data.Char (intToDigit)
import Numeric

main = do
  putStrLn (showHex (2 ^ 70 - 1) " " ++ showOct 64 " " ++ showIntAtBase 2 intToDigit 10 "")
  print (readHex "fFx", readOct "178", readDec "x", readSigned readDec "-12 ")
  print (readFloat "1.25e1s" :: [(Rational, String)])
  print [showFFloat d 1234.5678 "" | d <- [Nothing, Just 0, Just 2, Just 6]]
  print [showEFloat d 0.00999 "" | d <- [Nothing, Just 0, Just 1]]
  print [showGFloat (Just 2) x "" | x <- [0.05, 5, 5e21]]
  print (floatToDigits 10 0.15625, showFloat 1e-4 "")

-- prints: 3fffffffffffffffff 100 1010
-- prints: ([(255,"x")],[(15,"8")],[],[(-12," ")])
-- prints: [(25 % 2,"s")]
-- prints: ["1234.5678","1235","1234.57","1234.567800"]
-- prints: ["9.99e-3","1e-2","1.0e-2"]
-- prints: ["5.00e-2","5.00","5.00e21"]
-- prints: (([1,5,6,2,5],0),"1.0e-4")
