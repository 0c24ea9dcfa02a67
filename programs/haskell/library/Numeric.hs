module Numeric
  ( showSigned, showIntAtBase, showInt, showHex, showOct, showFloat, showEFloat, showFFloat, showGFloat
  , showFFloatAlt, showGFloatAlt, floatToDigits, readSigned, readInt, readDec, readOct, readHex, readFloat
  , lexDigits, fromRat, Floating (..)
  ) where

import Base

foreign import prim intToDigit :: Int -> Char

showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned unsigned level a = if a < 0 then showParen (level > 6) (showChar '-' . unsigned (negate a)) else unsigned a

showIntAtBase :: Integral a => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base digit n
  | base < 2 = primFail "{call} is given a base below 2"
  | n < 0 = primFail "{call} is given a negative number"
  | otherwise = go n
  where go m = case quotRem m base of (q, r) -> (if q == 0 then id else go q) . showChar (digit (fromIntegral r))

showInt, showHex, showOct :: Integral a => a -> ShowS
showInt = showIntAtBase 10 intToDigit
showHex = showIntAtBase 16 intToDigit
showOct = showIntAtBase 8 intToDigit

showFloat :: RealFloat a => a -> ShowS
showFloat = primShowSigned 0

showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showEFloat = showDigits . scientific
showFFloat = showDigits . fixed ""
showGFloat = showDigits . general ""
showFFloatAlt = showDigits . fixed "."
showGFloatAlt = showDigits . general "."

-- Lays out the number 0.ddd times a power of ten.
type Layout = [Int] -> Int -> String

showDigits :: RealFloat a => Layout -> a -> ShowS
showDigits layout a
  | isNaN a || isInfinite a = showFloat a
  | a < 0 || isNegativeZero a = showChar '-' . showDigits layout (negate a)
  | otherwise = showString (uncurry layout (primDecimalDigits a))

-- The first digits as a whole number. A half goes to the even one.
rounded :: Int -> [Int] -> Integer
rounded n digits
  | n < 0 = 0
  | rest > [5] || rest == [5] && odd kept = kept + 1
  | otherwise = kept
  where
    kept = foldl' (\m digit -> m * 10 + toInteger digit) 0 (take n (digits ++ repeat 0))
    rest = drop n digits

-- These take what stands for the point when no digit follows it.
fixed, general :: String -> Maybe Int -> Layout
fixed bare Nothing digits power = fixed bare (Just (max 1 (length digits - power))) digits power
fixed bare (Just wanted) digits power = whole ++ if places == 0 then bare else '.' : fraction
  where
    places = max 0 wanted
    text = show (rounded (power + places) digits)
    (whole, fraction) = splitAt (max 1 (length text - places)) (replicate (places + 1 - length text) '0' ++ text)
general bare places digits power = (if power < 0 || power > 7 then scientific else fixed bare) places digits power

scientific :: Maybe Int -> Layout
scientific Nothing digits power = scientific (Just (max 1 (length digits - 1))) digits power
scientific (Just wanted) digits power
  | all (== 0) digits = fixed "" (Just places) [0] 0 ++ "e0"
  | otherwise = first : ['.' | places > 0] ++ take places rest ++ 'e' : show (power - 1 + length rest - places)
  where
    places = max 0 wanted
    first : rest = show (rounded (places + 1) digits)

-- The fewest digits that tell a number from its neighbours.
floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits base a
  | base == 10 || a == 0 = primDecimalDigits a
  | otherwise = (map fromInteger (digits (exact / scale) (down / scale) (up / scale)), power)
  where
    exact = toRational a
    (mantissa, e) = decodeFloat a
    lowest = fst (floatRange a) - floatDigits a
    up = 2 ^^ (max e lowest - 1)
    down = if e > lowest && mantissa == 2 ^ (floatDigits a - 1) then up / 2 else up
    radix = fromInteger base
    fits n = exact + up <= radix ^^ n
    power = until fits (+ 1) (until (not . fits) (subtract 1) 0)
    scale = radix ^^ power
    digits x low high = case properFraction (x * radix) of
      (digit, rest)
        | rest < low * radix && (rest + high * radix <= 1 || rest < 0.5) -> [digit]
        | rest + high * radix > 1 -> [digit + 1]
        | otherwise -> digit : digits rest (low * radix) (high * radix)

readSigned :: Real a => ReadS a -> ReadS a
readSigned unsigned = readParen False (\text -> token text ++ [(negate a, rest) | ("-", more) <- lex text, (a, rest) <- token more])
  where token text = [(a, rest) | (word, rest) <- lex text, (a, "") <- unsigned word]

readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base isValid value text =
  [(foldl' (\n c -> n * base + fromIntegral (value c)) 0 digits, rest) | (digits@(_ : _), rest) <- [span isValid text]]

readDec, readOct, readHex :: (Eq a, Num a) => ReadS a
readDec = readInt 10 isDigit digitToInt
readOct = readInt 8 isOctDigit digitToInt
readHex = readInt 16 isHexDigit digitToInt

readFloat :: RealFrac a => ReadS a
readFloat text = case dropWhile isSpace text of
  start@(c : _) | isDigit c -> primReadReal 0 start
  _ -> []

lexDigits :: ReadS String
lexDigits text = [found | found@(_ : _, _) <- [span isDigit text]]

fromRat :: RealFloat a => Rational -> a
fromRat = fromRational
