-- Data.Char.
import Data.Char

sample = "aFz Z09\n_!"

main = putStr (unlines
  [ unwords [show (filter p sample) | p <- [isAlpha, isUpper, isLower, isDigit, isAlphaNum]]
  , unwords [show (filter p sample) | p <- [isSpace, isHexDigit, isOctDigit, isControl, isPrint]]
  , show (map toUpper "aZ1{", map toLower "aZ1[", map isAscii "a\200")
  , show (ord 'a', chr 65, chr (ord 'a' + 2), map digitToInt "09aF", map intToDigit [0, 9, 15])
  ])

-- prints: "aFzZ" "FZ" "az" "09" "aFzZ09"
-- prints: " \n" "aF09" "0" "\n" "aFz Z09_!"
-- prints: ("AZ1{","az1[",[True,False])
-- prints: (97,'A','c',[0,9,10,15],"09f")
