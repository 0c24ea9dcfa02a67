module Text.Printf (printf, hPrintf, PrintfType, HPrintfType, PrintfArg, IsChar (..)) where

import Base
import Data.Sized (Sized, Width)
import Numeric
import System.IO (Handle, hPutStr)

foreign import prim toUpper :: Char -> Char
foreign import prim intToDigit :: Int -> Char

-- What stands between a % and its letter, and that letter. `size` is a modifier such as "hh".
data Field = Field { flags :: String, width :: Int, precision :: Maybe Int, size :: String, letter :: Char }

-- Each type lays itself out, so a program has the code for only those that it prints.
type Argument = Field -> String

printf :: PrintfType r => String -> r
printf format = collect format []

hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle format = collectFor handle format []

-- The arguments are gathered last first.
class PrintfType r where
  collect :: String -> [Argument] -> r

instance IsChar c => PrintfType [c] where
  collect format = map fromChar . render format . reverse

instance PrintfType (IO a) where
  collect format = primCoerce . putStr . render format . reverse

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  collect format before a = collect format (layOut a : before)

class HPrintfType r where
  collectFor :: Handle -> String -> [Argument] -> r

instance HPrintfType (IO a) where
  collectFor handle format = primCoerce . hPutStr handle . render format . reverse

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  collectFor handle format before a = collectFor handle format (layOut a : before)

class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar = id
  fromChar = id

render :: String -> [Argument] -> String
render "" arguments = if null arguments then "" else primFail "{call} is given more arguments than its format has fields"
render ('%' : '%' : format) arguments = '%' : render format arguments
render ('%' : format) arguments = case span (`elem` "-+ #0") format of
  (marks, rest) -> number (afterWidth . widened marks) rest arguments
  where widened marks n = Field (if n < 0 then '-' : marks else marks) (abs n)
render (c : format) arguments = c : render format arguments

afterWidth :: (Maybe Int -> String -> Char -> Field) -> String -> [Argument] -> String
afterWidth field ('.' : format) = number (afterPrecision . field . Just) format
afterWidth field format = afterPrecision (field Nothing) format

afterPrecision :: (String -> Char -> Field) -> String -> [Argument] -> String
afterPrecision field format = case span (`elem` "hlL") format of
  (modifier, c : rest) -> next (\argument -> (argument (field modifier c) ++) . render rest)
  _ -> primFail "{call} is given a format that ends within a field"

-- Digits, or a star, which takes the number from the next argument.
number :: (Int -> String -> [Argument] -> String) -> String -> [Argument] -> String
number continue ('*' : format) = next (\argument -> continue (signedValue (argument (Field "" 0 Nothing "" 'd'))) format)
  where signedValue text = if head text == '-' then negate (value (tail text)) else value text
number continue format = case span isDigit format of (digits, rest) -> continue (value digits) rest

value :: String -> Int
value = foldl' (\n c -> n * 10 + ord c - 48) 0

next :: (Argument -> [Argument] -> String) -> [Argument] -> String
next continue (argument : rest) = continue argument rest
next _ [] = primFail "{call} is given fewer arguments than its format has fields"

class PrintfArg a where
  layOut :: a -> Argument

instance PrintfArg Char where
  layOut c field = integral 0 (toInteger (ord c)) (if letter field == 'v' then field { letter = 'c' } else field)

instance IsChar c => PrintfArg [c] where
  layOut text field
    | letter field `elem` "sv" && null (size field) = padded field "" (maybe id take (precision field) (map toChar text))
    | otherwise = mismatch

instance PrintfArg Integer where
  layOut = integral 0

instance PrintfArg Int where
  layOut = integral 64 . toInteger

instance Width w => PrintfArg (Sized w) where
  layOut a = integral (primBitLength (toInteger (maxBound `asTypeOf` a)) + 1) (toInteger a)

instance PrintfArg Double where
  layOut = real

instance PrintfArg Float where
  layOut = real

mismatch :: a
mismatch = primFail "{call} is given an argument whose type does not suit its field in the format"

has :: Char -> Field -> Bool
has flag field = flag `elem` flags field

-- Zeros go between the sign and the rest.
padded :: Field -> String -> String -> String
padded field sign text
  | width field == 0 = sign ++ text
  | has '-' field = sign ++ text ++ fill ' '
  | has '0' field = sign ++ fill '0' ++ text
  | otherwise = fill ' ' ++ sign ++ text
  where fill = replicate (width field - length sign - length text)

plus :: Field -> String
plus field = if has '+' field then "+" else if has ' ' field then " " else ""

-- Takes the number of bits in the type, or 0 if it has no bound.
integral :: Int -> Integer -> Argument
integral bits n field = case letter field of
  'c' | precision field == Nothing && null (size field) -> padded field "" [chr (fromInteger n)]
  'u' -> unsigned 10 "" id
  'x' -> unsigned 16 "0x" id
  'X' -> unsigned 16 "0X" toUpper
  'o' -> unsigned 8 "0" id
  'b' -> unsigned 2 "0b" id
  c | c `elem` "div" -> whole field (if n < 0 then "-" else plus field) (atLeast field (show (abs n)))
  _ -> mismatch
  where
    unsigned base prefix style = marked prefix (map style (atLeast field (showIntAtBase base intToDigit natural "")))
    marked prefix digits = whole field (if has '#' field && n /= 0 && prefix /= take 1 digits then prefix else "") digits
    natural = if n < 0 then n + modulus bits (size field) else n

modulus :: Int -> String -> Integer
modulus 0 "" = primFail "{call} is given a negative Integer for a field without a sign"
modulus bits modifier = primShiftLeft 1 (case modifier of { "" -> bits; "hh" -> 8; "h" -> 16; "l" -> 32; _ -> 64 })

-- A precision is the least number of digits, and takes the place of the flag 0.
atLeast :: Field -> String -> String
atLeast field digits = case precision field of
  Nothing -> digits
  Just 0 | digits == "0" -> ""
  Just n -> replicate (n - length digits) '0' ++ digits

whole :: Field -> String -> String -> String
whole field = padded (if precision field == Nothing then field else field { flags = filter (/= '0') (flags field) })

real :: RealFloat a => a -> Argument
real a field = case (if letter field < 'a' then map toUpper else id) (style (precision field) a "") of
  '-' : text -> padded field "-" text
  text -> padded field (plus field) text
  where
    style
      | not (null (size field)) = mismatch
      | letter field `elem` "eE" = showEFloat
      | letter field `elem` "fF" = if has '#' field then showFFloatAlt else showFFloat
      | letter field `elem` "gGv" = if has '#' field then showGFloatAlt else showGFloat
      | otherwise = mismatch
