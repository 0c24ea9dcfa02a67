type ShowS = String -> String

class Show a where
  showsPrec :: Int -> a -> ShowS
  show :: a -> String
  showList :: [a] -> ShowS
  showsPrec _ a = showString (show a)
  show a = showsPrec 0 a ""
  showList = primShowList shows

primShowList :: (a -> ShowS) -> [a] -> ShowS
primShowList _ [] rest = '[' : ']' : rest
primShowList one (a : as) rest = '[' : one a (foldr (\b more -> ',' : one b more) (']' : rest) as)

shows :: Show a => a -> ShowS
shows = showsPrec 0

foreign import prim showChar :: Char -> ShowS
foreign import prim showString :: String -> ShowS
foreign import prim showParen :: Bool -> ShowS -> ShowS

-- A string's characters with their escapes, for a literal in these quotes.
foreign import prim primEscaped :: Char -> String -> ShowS

foreign import ccall "integer_show" primShowInteger :: a -> String

instance Show a => Show [a] where
  showsPrec _ = showList

instance Show Char where
  showsPrec _ c rest = '\'' : primEscaped '\'' [c] ('\'' : rest)
  showList text rest = '"' : primEscaped '"' text ('"' : rest)

instance Show Integer where
  show = primShowInteger
  showsPrec level a rest = if level > 6 && a < 0 then '(' : show a ++ ')' : rest else show a ++ rest

instance Show Int where
  show = primShowInteger
  showsPrec level a = showsPrec level (toInteger a)

instance Show a => Show (Ratio a) where
  showsPrec level (a :% b) = showParen (level > 7) (showsPrec 8 a . showString " % " . showsPrec 8 b)

instance Show Double where
  showsPrec = primShowSigned

instance Show Float where
  showsPrec = primShowSigned

primShowSigned :: RealFloat a => Int -> a -> ShowS
primShowSigned level a
  | a < 0 || isNegativeZero a = showParen (level > 6) (showChar '-' . showString (primShowReal (negate a)))
  | otherwise = showString (primShowReal a)

-- With a point alone from 0.1 up to ten million, and otherwise with an exponent.
primShowReal :: RealFloat a => a -> String
primShowReal a
  | isNaN a = "NaN"
  | isInfinite a = "Infinity"
  | power < 0 || power > 7 = pointAt 1 ++ 'e' : show (power - 1)
  | otherwise = pointAt power
  where
    (digits, power) = primDecimalDigits a
    text = map (\digit -> chr (digit + 48)) digits
    pointAt n = orZero (take n (text ++ repeat '0')) ++ '.' : orZero (drop n text)
    orZero part = if null part then "0" else part
