type ReadS a = String -> [(a, String)]

class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]
  readList = primReadList reads

reads :: Read a => ReadS a
reads = readsPrec 0

read :: Read a => String -> a
read text = case primReadAll text of
  [a] -> a
  [] -> error "Prelude.read: no parse"
  _ -> error "Prelude.read: ambiguous parse"

-- Each way to read all of a text.
primReadAll :: Read a => String -> [a]
primReadAll text = [a | (a, rest) <- reads text, all isSpace rest]

readParen :: Bool -> ReadS a -> ReadS a
readParen needed inner text = if needed then enclosed else inner text ++ enclosed
  where enclosed = [(a, rest) | open <- primSign '(' text, (a, close) <- readParen False inner open, rest <- primSign ')' close]

-- What follows a character, if that comes next.
primSign :: Char -> String -> [String]
primSign sign text = case dropWhile isSpace text of
  c : rest | c == sign -> [rest]
  _ -> []

primReadList :: ReadS a -> ReadS [a]
primReadList one = readParen False (concatMap (\open -> end open ++ elements open) . primSign '[')
  where
    end text = [([], rest) | rest <- primSign ']' text]
    elements text = [(a : as, rest) | (a, more) <- one text, (as, rest) <- end more ++ concatMap elements (primSign ',' more)]

-- A derived instance is made of these three: a constructor, and then its tokens and fields in turn.

primStart :: a -> ReadS a
primStart a text = [(a, text)]

primToken :: ReadS a -> String -> ReadS a
primToken before token text = [(a, rest) | (a, more) <- before text, (found, rest) <- lex more, found == token]

primField :: ReadS (a -> b) -> ReadS a -> ReadS b
primField before field text = [(f a, rest) | (f, more) <- before text, (a, rest) <- field more]

-- The first token of a text. Any character beyond ASCII counts as a letter.
lex :: ReadS String
lex text = case dropWhile isSpace text of
  "" -> [("", "")]
  start@(c : rest)
    | c `elem` "()[]{},;`" -> [([c], rest)]
    | isSymbol c -> [span isSymbol start]
    | isDigit c -> upTo start [snd (primNumeral start)]
    | c == '\'' -> upTo start (map snd (primReadChar start))
    | c == '"' -> upTo start (map snd (primReadString start))
    | inName c -> [span inName start]
    | otherwise -> []
  where
    isSymbol c = c `elem` "!#$%&*+./<=>?@\\^|-~:"
    inName c = primIsAsciiWord c || c == '_' || c == '\'' || c > '\160'
    upTo start rests = [splitAt (length start - length rest) start | rest <- rests]

foreign import prim primIsAsciiWord :: Char -> Bool
foreign import prim primControlNames :: String

-- A number as it is written: whole, or else its digits and the power of ten of the last.
data PrimNumeral = PrimWhole Integer | PrimScaled Integer Integer

primDigitsIn :: Integer -> String -> Integer
primDigitsIn base = foldl' (\n c -> n * base + toInteger (digitToInt c)) 0

-- The text starts with a digit.
primNumeral :: String -> (PrimNumeral, String)
primNumeral text = case text of
  '0' : letter : more@(c : _)
    | (letter == 'x' || letter == 'X') && isHexDigit c -> inBase 16 (span isHexDigit more)
    | (letter == 'o' || letter == 'O') && isOctDigit c -> inBase 8 (span isOctDigit more)
  _ -> case span isDigit text of
    (whole, '.' : more@(c : _)) | isDigit c -> case span isDigit more of
      (fraction, rest) -> case power rest of
        [(e, after)] -> scaled (whole ++ fraction) (e - toInteger (length fraction)) after
        _ -> scaled (whole ++ fraction) (negate (toInteger (length fraction))) rest
    (whole, rest) -> case power rest of
      [(e, after)] -> scaled whole e after
      _ -> inBase 10 (whole, rest)
  where
    inBase base (digits, rest) = (PrimWhole (primDigitsIn base digits), rest)
    scaled digits e rest = (PrimScaled (primDigitsIn 10 digits) e, rest)
    power (e : rest) | e == 'e' || e == 'E' = case rest of
      '-' : more -> [(negate n, after) | (n, after) <- natural more]
      '+' : more -> natural more
      _ -> natural rest
    power _ = []
    natural more = [(primDigitsIn 10 digits, after) | (digits@(_ : _), after) <- [span isDigit more]]

-- A number that may be negative, or in parentheses.
primReadSigned :: Num a => ReadS a -> Int -> ReadS a
primReadSigned unsigned level = readParen False (unsigned . dropWhile isSpace) `orElse` readParen (level > 6) negative
  where
    negative text = [(negate a, rest) | more <- primSign '-' text, (a, rest) <- unsigned (dropWhile isSpace more)]
    orElse first second text = case first text of { [] -> second text; found -> found }

primReadIntegral :: Num a => Int -> ReadS a
primReadIntegral = primReadSigned unsigned
  where unsigned text = [(fromInteger n, rest) | c : _ <- [text], isDigit c, (PrimWhole n, rest) <- [primNumeral text]]

primReadReal :: Fractional a => Int -> ReadS a
primReadReal = primReadSigned unsigned
  where
    unsigned text@(c : _) | isDigit c = case primNumeral text of
      (PrimWhole n, rest) -> [(fromRational (n :% 1), rest)]
      (PrimScaled digits e, rest) -> [(fromRational (primDecimal digits (bounded digits e)), rest)]
    unsigned text = [(a, rest) | (word, rest) <- lex text, (name, a) <- [("NaN", 0 / 0), ("Infinity", 1 / 0)], word == name]
    -- Beyond these powers it is an infinity or zero all the same.
    bounded digits e = max (-400 - toInteger (primBitLength digits)) (min 400 e)

instance Read Integer where
  readsPrec = primReadIntegral

instance Read Int where
  readsPrec = primReadIntegral

instance Read Double where
  readsPrec = primReadReal

instance Read Float where
  readsPrec = primReadReal

instance (Integral a, Read a) => Read (Ratio a) where
  readsPrec level = readParen (level > 7) (primStart (%) `primField` readsPrec 8 `primToken` "%" `primField` readsPrec 8)

instance Read a => Read [a] where
  readsPrec _ = readList

instance Read Char where
  readsPrec _ = readParen False primReadChar
  readList text = readParen False primReadString text ++ primReadList reads text

primReadChar :: ReadS Char
primReadChar text = [(c, rest) | open <- primSign '\'' text, take 1 open /= "'", (c, '\'' : rest) <- readLitChar open]

primReadString :: ReadS String
primReadString = concatMap (inside []) . primSign '"'
  where
    inside before text = case text of
      '"' : rest -> [(reverse before, rest)]
      '\\' : '&' : rest -> inside before rest
      '\\' : c : gap | isSpace c -> concatMap (inside before) (primSign '\\' gap)
      _ -> case readLitChar text of { [(c, rest)] -> inside (c : before) rest; _ -> [] }

-- One character of a literal, which may be an escape.
readLitChar :: ReadS Char
readLitChar "" = []
readLitChar (first : text) | first /= '\\' = [(first, text)]
readLitChar (_ : text) = case text of
  '^' : c : rest | c >= '@' && c <= '_' -> [(chr (ord c - 64), rest)]
  'x' : more -> code 16 (span isHexDigit more)
  'o' : more -> code 8 (span isOctDigit more)
  c : rest | isDigit c -> code 10 (span isDigit text)
           | c `elem` "\\\"'" -> [(c, rest)]
  _ -> take 1 [(c, drop (length name) text) | (name, c) <- names, take (length name) text == name]
  where
    code base (digits, rest) = [(chr (fromInteger n), rest) | digits /= "", let n = primDigitsIn base digits, n <= 0x10FFFF]
    names = [(filter (/= ' ') (take 3 (drop (3 * n) primControlNames)), chr n) | n <- [0 .. 31]]
      ++ zip (words "BEL BS HT LF VT FF CR SP DEL") "\a\b\t\n\v\f\r \DEL"
