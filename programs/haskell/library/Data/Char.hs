module Data.Char
  ( Char, ord, chr, digitToInt, intToDigit, toUpper, toLower, isControl, isSpace, isLower, isUpper, isAlpha, isLetter
  , isAlphaNum, isPrint, isDigit, isOctDigit, isHexDigit, isMark, isNumber, isPunctuation, isSymbol, isSeparator
  , isAscii, isLatin1, isAsciiUpper, isAsciiLower, showLitChar, readLitChar, lexLitChar
  , String, toTitle, GeneralCategory (..), generalCategory
  ) where

import Base

foreign import prim isControl :: Char -> Bool
foreign import prim "isLower" isHugsLower :: Char -> Bool
foreign import prim isUpper :: Char -> Bool
foreign import prim isAlpha :: Char -> Bool
foreign import prim isLetter :: Char -> Bool
foreign import prim isPrint :: Char -> Bool
foreign import prim "isPunctuation" isHugsPunctuation :: Char -> Bool
foreign import prim "isSymbol" isHugsSymbol :: Char -> Bool
foreign import prim isAscii :: Char -> Bool
foreign import prim isLatin1 :: Char -> Bool
foreign import prim toUpper :: Char -> Char
foreign import prim toLower :: Char -> Char
foreign import prim intToDigit :: Int -> Char
foreign import prim "primIsMark" isMark :: Char -> Bool
foreign import prim primIsNumeral :: Char -> Bool
foreign import prim primCategory :: Char -> Int
foreign import prim primEscape :: Char -> ShowS
foreign import prim primRunsOn :: Char -> String -> Bool

-- The untyped prelude has four characters of Latin-1 in the classes that Hugs gave them.
isLower, isPunctuation, isSymbol :: Char -> Bool
isLower c = if c <= 'z' then c >= 'a' else c /= '\170' && c /= '\186' && isHugsLower c
isPunctuation c = isHugsPunctuation c || c == '\167' || c == '\182'
isSymbol c = isHugsSymbol c && c /= '\167' && c /= '\182'

isAsciiUpper, isAsciiLower, isAlphaNum, isNumber, isSeparator :: Char -> Bool
isAsciiUpper c = c >= 'A' && c <= 'Z'
isAsciiLower c = c >= 'a' && c <= 'z'
isAlphaNum c = if c < '\128' then primIsAsciiWord c else isAlpha c || primIsNumeral c
isNumber c = if c < '\128' then isDigit c else primIsNumeral c
isSeparator c = c >= ' ' && isSpace c || ord c == 0x2028 || ord c == 0x2029

-- It differs from toUpper for the letters that are two in one, and for Georgian.
toTitle :: Char -> Char
toTitle c
  | c >= '\452' && c <= '\460' = chr (453 + 3 * quot (ord c - 452) 3)
  | c >= '\497' && c <= '\499' = '\498'
  | ord c >= 0x10D0 && ord c <= 0x10FF = c
  | otherwise = toUpper c

data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark | DecimalNumber | LetterNumber | OtherNumber
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation | InitialQuote | FinalQuote | OtherPunctuation
  | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol | Space | LineSeparator | ParagraphSeparator
  | Control | Format | Surrogate | PrivateUse | NotAssigned
  deriving (Eq, Ord, Show, Read, Enum, Bounded)

generalCategory :: Char -> GeneralCategory
generalCategory c
  | isControl c = Control
  | page >= 0xD8 && page <= 0xDF = Surrogate
  | page >= 0xF00 = if rem page 256 == 255 && rem (ord c) 256 >= 254 then NotAssigned else PrivateUse
  | otherwise = case primCategory c of
      0 -> NotAssigned
      2 | isUpper c -> UppercaseLetter
      entry -> toEnum (entry - 1)
  where page = quot (ord c) 256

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
