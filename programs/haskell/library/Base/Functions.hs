-- The files of this folder are one module, Base, on which all others are built.
--
-- `foreign import prim` gives a type to a combinator of the machine, or to a definition of
-- the untyped prelude.hs. `foreign import ccall` does so for a C function of the ROM.
-- A definition of the library is checked only once a program reaches it, so each has a signature.

infixr 9 .
infixr 3 &&
infixr 2 ||
infixr 0 $, $!, `seq`

data Bool = False | True deriving (Eq, Ord, Show, Read, Enum, Bounded)
data Maybe a = Nothing | Just a deriving (Eq, Ord, Show, Read)
data Either a b = Left a | Right b deriving (Eq, Ord, Show, Read)

foreign import prim id :: a -> a
foreign import prim const :: a -> b -> a
foreign import prim asTypeOf :: a -> a -> a
foreign import prim flip :: (a -> b -> c) -> b -> a -> c
foreign import prim (.) :: (b -> c) -> (a -> b) -> a -> c
foreign import prim ($) :: (a -> b) -> a -> b
foreign import prim ($!) :: (a -> b) -> a -> b
foreign import prim seq :: a -> b -> b
foreign import prim until :: (a -> Bool) -> (a -> a) -> a -> a
foreign import prim error :: String -> a
foreign import prim "error" errorWithoutStackTrace :: String -> a
foreign import prim undefined :: a

foreign import prim otherwise :: Bool
foreign import prim not :: Bool -> Bool
foreign import prim (&&) :: Bool -> Bool -> Bool
foreign import prim (||) :: Bool -> Bool -> Bool

foreign import prim fst :: (a, b) -> a
foreign import prim snd :: (a, b) -> b
foreign import prim curry :: ((a, b) -> c) -> a -> b -> c
foreign import prim uncurry :: (a -> b -> c) -> (a, b) -> c
foreign import prim maybe :: b -> (a -> b) -> Maybe a -> b
foreign import prim either :: (a -> c) -> (b -> c) -> Either a b -> c

-- A change of type alone. Applied to an argument, it leaves no code.
foreign import prim primCoerce :: a -> b

-- An error whose text, a literal, takes no cells. In it, {call} is the program's call that led there.
foreign import prim primFail :: String -> a
