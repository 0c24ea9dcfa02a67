module Data.Char
  ( Char, ord, chr, digitToInt, intToDigit, toUpper, toLower, isControl, isSpace, isLower, isUpper, isAlpha, isLetter
  , isAlphaNum, isPrint, isDigit, isOctDigit, isHexDigit, isMark, isNumber, isPunctuation, isSymbol, isSeparator
  , isAscii, isLatin1, isAsciiUpper, isAsciiLower, showLitChar, readLitChar, lexLitChar
  ) where

import Base

foreign import prim isControl :: Char -> Bool
foreign import prim isLower :: Char -> Bool
foreign import prim isUpper :: Char -> Bool
foreign import prim isAlpha :: Char -> Bool
foreign import prim isLetter :: Char -> Bool
foreign import prim isAlphaNum :: Char -> Bool
foreign import prim isPrint :: Char -> Bool
foreign import prim isPunctuation :: Char -> Bool
foreign import prim isSymbol :: Char -> Bool
foreign import prim isAscii :: Char -> Bool
foreign import prim isLatin1 :: Char -> Bool
foreign import prim toUpper :: Char -> Char
foreign import prim toLower :: Char -> Char
foreign import prim intToDigit :: Int -> Char
foreign import prim primEscape :: Char -> ShowS
foreign import prim primRunsOn :: Char -> String -> Bool

isAsciiUpper, isAsciiLower, isNumber, isSeparator, isMark :: Char -> Bool
isAsciiUpper c = c >= 'A' && c <= 'Z'
isAsciiLower c = c >= 'a' && c <= 'z'
isNumber c = isAlphaNum c && not (isAlpha c)
isSeparator c
  | c < '\256' = c == ' ' || c == '\160'
  | otherwise = ord c >= 0x2000 && ord c <= 0x200A || ord c `elem` [0x1680, 0x2028, 0x2029, 0x202F, 0x205F, 0x3000]
-- The marks are the printable characters of no other kind.
isMark c = isPrint c && not (isAlphaNum c || isPunctuation c || isSymbol c || isSeparator c)

showLitChar :: Char -> ShowS
showLitChar c rest
  | c == '\\' = c : c : rest
  | c >= ' ' && c <= '~' = c : rest
  | otherwise = '\\' : primEscape c (if primRunsOn c rest then '\\' : '&' : rest else rest)

lexLitChar :: ReadS String
lexLitChar text = [(take (length text - length rest) text, skip rest) | (_, rest) <- readLitChar text]
  where
    skip ('\\' : '&' : rest) = skip rest
    skip rest = rest
