infix 4 ==, /=, <, <=, >=, >

data Ordering = LT | EQ | GT deriving (Eq, Ord, Show, Read, Enum, Bounded)

class Eq a where
  (==), (/=) :: a -> a -> Bool
  a == b = not (a /= b)
  a /= b = not (a == b)

class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  max, min :: a -> a -> a
  compare a b = if a == b then EQ else if a <= b then LT else GT
  a < b = case compare a b of { LT -> True; _ -> False }
  a <= b = case compare a b of { GT -> False; _ -> True }
  a > b = case compare a b of { GT -> True; _ -> False }
  a >= b = case compare a b of { LT -> False; _ -> True }
  max a b = if a <= b then b else a
  min a b = if a <= b then a else b

-- The machine compares structures itself. So where an instance is derived all the way down to
-- integers and characters, the compiler takes this type's in its place.
data PrimStructure

foreign import prim "==" primEqual :: a -> a -> Bool
foreign import prim "/=" primUnequal :: a -> a -> Bool
foreign import prim "<" primLess :: a -> a -> Bool
foreign import prim "<=" primAtMost :: a -> a -> Bool
foreign import prim ">" primGreater :: a -> a -> Bool
foreign import prim ">=" primAtLeast :: a -> a -> Bool
foreign import prim "compare" primCompare :: a -> a -> Ordering
foreign import prim "max" primMax :: a -> a -> a
foreign import prim "min" primMin :: a -> a -> a

instance Eq PrimStructure where
  (==) = primEqual
  (/=) = primUnequal

instance Ord PrimStructure where
  compare = primCompare
  (<) = primLess
  (<=) = primAtMost
  (>) = primGreater
  (>=) = primAtLeast
  max = primMax
  min = primMin

-- For other derived instances. Tags rise in the order of a type's constructors.
foreign import prim primTag :: a -> Int

primFalse :: Bool
primFalse = False

primSame :: Ordering
primSame = EQ

class Bounded a where
  minBound, maxBound :: a

class Enum a where
  succ, pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen, enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]
  succ a = toEnum (fromEnum a + 1)
  pred a = toEnum (fromEnum a - 1)
  enumFrom a = map toEnum [fromEnum a ..]
  enumFromThen a b = map toEnum [fromEnum a, fromEnum b ..]
  enumFromTo a z = map toEnum [fromEnum a .. fromEnum z]
  enumFromThenTo a b z = map toEnum [fromEnum a, fromEnum b .. fromEnum z]

-- [a, b ..] in a type that goes from `low` to `high`.
primBoundedFromThen :: Enum a => a -> a -> a -> a -> [a]
primBoundedFromThen low high a b = enumFromThenTo a b (if fromEnum b < fromEnum a then low else high)

data Char deriving (Eq, Ord)
type String = [Char]

foreign import prim ord :: Char -> Int
foreign import prim chr :: Int -> Char
foreign import prim isDigit :: Char -> Bool
foreign import prim isOctDigit :: Char -> Bool
foreign import prim isHexDigit :: Char -> Bool
foreign import prim digitToInt :: Char -> Int
foreign import prim primCharacters :: Int -> Int -> String
foreign import prim primLastCode :: Int

isSpace, primIsWideSpace :: Char -> Bool
isSpace c = if c <= ' ' then c == ' ' || c >= '\t' && c <= '\r' else c >= '\160' && primIsWideSpace c
-- In two parts, so that no code is a big number at 16 bits.
primIsWideSpace c = case quot (ord c) 256 of
  0 -> low == 0xA0
  0x16 -> low == 0x80
  0x20 -> low <= 0x0A || low == 0x2F || low == 0x5F
  page -> page == 0x30 && low == 0
  where low = rem (ord c) 256

instance Bounded Char where
  minBound = '\0'
  maxBound = chr 0x10FFFF

instance Enum Char where
  succ c = if ord c < primLastCode then chr (ord c + 1) else primFail "{call} goes {beyond}"
  pred c = if c > '\0' then chr (ord c - 1) else primFail "{call} goes past the end"
  toEnum = chr
  fromEnum = ord
  enumFrom c = primCharacters 1 (ord c)
  enumFromThen a b = if b < a then enumFromThenTo a b '\0' else primCharacters (ord b - ord a) (ord a)
