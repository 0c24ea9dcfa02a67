-- What every program may use. Only what a program reaches is loaded.
--
-- A combinator of the same name in the ROM or the microcode takes the place of a
-- definition here, and a program's own takes the place of both. Names that start
-- with "prim" are for the prelude and the compiler, which defines the machine's
-- limits and Unicode's tables.
--
-- primFail "text" is an error whose text takes no cells. In it, {call} stands for
-- the program's call that led there, and {beyond} says where characters end.

infixr 9 .
infixl 9 !!
infixr 8 ^
infixl 7 *, `quot`, `rem`, `div`, `mod`, .&.
infixl 6 +, -
infixr 5 :, ++
infix 5 \\
infix 4 ==, /=, <, <=, >=, >, `elem`, `notElem`
infixr 3 &&
infixr 2 ||
infixr 0 $, $!, `seq`
infixl 0 `on`

data Maybe a = Nothing | Just a
data Either a b = Left a | Right b
data Ordering = LT | EQ | GT

-- Functions

id x = x
const x _ = x
asTypeOf x _ = x
flip f x y = f y x
(f . g) x = f (g x)
f $ x = f x
f $! x = x `seq` f x
on op f x y = op (f x) (f y)
fix f = let x = f x in x
until done f x = if done x then x else until done f (f x)
error text = foldr seq (primError text) text
undefined = primFail "{call} is evaluated"

-- Truth and order

otherwise = True
not p = if p then False else True
p && q = if p then q else False
p || q = if p then True else q

a /= b = not (a == b)
a > b = b < a
a <= b = not (b < a)
a >= b = not (a < b)
compare a b = if a < b then LT else if a == b then EQ else GT
comparing f = compare `on` f
max a b = if a <= b then b else a
min a b = if a <= b then a else b

-- Numbers

negate a = 0 - a
subtract a b = b - a
abs a = if a < 0 then negate a else a
signum a = if a < 0 then -1 else if a == 0 then 0 else 1
even a = a .&. 1 == 0
odd a = a .&. 1 == 1
divMod a b = (div a b, mod a b)
quotRem a b = (quot a b, rem a b)
gcd a b = if b == 0 then abs a else gcd b (rem a b)
lcm a b = if a == 0 || b == 0 then 0 else abs (quot a (gcd a b) * b)
fromIntegral a = a
fromInteger a = a
toInteger a = a

a ^ n
  | n > 1 = if even n then (a * a) ^ quot n 2 else a * a ^ (n - 1)
  | n == 1 = a
  | n == 0 = 1
  | otherwise = primFail "{call} is given a negative exponent"

-- Tuples, Maybe and Either

fst (a, _) = a
snd (_, b) = b
swap (a, b) = (b, a)
curry f a b = f (a, b)
uncurry f pair = f (fst pair) (snd pair)

maybe none _ Nothing = none
maybe _ some (Just a) = some a
either left _ (Left a) = left a
either _ right (Right b) = right b
isJust = maybe False (const True)
isNothing = maybe True (const False)
fromJust (Just a) = a
fromMaybe none = maybe none id
maybeToList = maybe [] (: [])
listToMaybe = foldr (const . Just) Nothing
mapMaybe f = foldr (maybe id (:) . f) []
catMaybes = mapMaybe id
lefts xs = [a | Left a <- xs]
rights xs = [b | Right b <- xs]

-- Lists. Some give back their own empty list, which may be the string "".

head (x : _) = x
tail (_ : xs) = xs
null [] = True
null (_ : _) = False
last (x : xs) = if null xs then x else last xs
init (x : xs) = if null xs then xs else x : init xs
length = foldl' (\n _ -> n + 1) 0

xs !! n = if n < 0 then primFail "{call} is given a negative index" else at (drop n xs)
  where at [] = primFail "{call} is given an index too large for its list"
        at (x : _) = x

[] ++ ys = ys
(x : xs) ++ ys = x : (xs ++ ys)

map _ [] = []
map f (x : xs) = f x : map f xs

filter p (x : xs) = if p x then x : filter p xs else filter p xs
filter _ end@[] = end

foldr _ z [] = z
foldr f z (x : xs) = f x (foldr f z xs)
foldl _ z [] = z
foldl f z (x : xs) = foldl f (f z x) xs
foldl' _ z [] = z
foldl' f z (x : xs) = (foldl' f $! f z x) xs
foldr1 f (x : xs) = if null xs then x else f x (foldr1 f xs)
foldl1 f (x : xs) = foldl f x xs
foldl1' f (x : xs) = foldl' f x xs

scanl f z xs = z : case xs of { [] -> []; y : ys -> scanl f (f z y) ys }
scanl1 _ [] = []
scanl1 f (x : xs) = scanl f x xs
scanr f z = foldr (\x rest -> f x (head rest) : rest) [z]
scanr1 _ [] = []
scanr1 f xs = scanr f (last xs) (init xs)
unfoldr f seed = case f seed of { Nothing -> []; Just (x, next) -> x : unfoldr f next }

mapAccumL _ s [] = (s, [])
mapAccumL f s (x : xs) = (u, y : ys)
  where (t, y) = f s x
        (u, ys) = mapAccumL f t xs
mapAccumR _ s [] = (s, [])
mapAccumR f s (x : xs) = (u, y : ys)
  where (u, y) = f t x
        (t, ys) = mapAccumR f s xs

reverse xs = if null xs then xs else foldl (flip (:)) [] xs
concat = foldr (++) []
concatMap f = foldr ((++) . f) []
and = foldr (&&) True
or = foldr (||) False
any p = foldr ((||) . p) False
all p = foldr ((&&) . p) True
sum = foldl' (+) 0
product = foldl' (*) 1
maximum = foldl1' max
minimum = foldl1' min
maximumBy order = foldl1' (\a b -> if order a b == GT then a else b)
minimumBy order = foldl1' (\a b -> if order a b == GT then b else a)

iterate f x = x : iterate f (f x)
repeat x = let xs = x : xs in xs
replicate n x = if n > 0 then x : replicate (n - 1) x else []
cycle xs@(_ : _) = let ys = xs ++ ys in ys

take n xs = if n > 0 then case xs of { [] -> xs; y : ys -> y : take (n - 1) ys } else []
drop n xs = if n > 0 then case xs of { [] -> xs; _ : ys -> drop (n - 1) ys } else xs
splitAt n xs = (take n xs, drop n xs)
takeWhile p = foldr (\x rest -> if p x then x : rest else []) []
dropWhile p list@(x : xs) = if p x then dropWhile p xs else list
dropWhile _ end@[] = end
dropWhileEnd p = foldr (\x rest -> if p x && null rest then [] else x : rest) []
span p list@(x : xs)
  | p x = let rest = span p xs in (x : fst rest, snd rest)
  | otherwise = ([], list)
span _ end@[] = (end, end)
break p = span (not . p)
partition p = foldr (\x ~(yes, no) -> if p x then (x : yes, no) else (yes, x : no)) ([], [])

elem x = any (== x)
notElem x = all (/= x)
find p = foldr (\x rest -> if p x then Just x else rest) Nothing
lookup key = foldr (\(k, value) rest -> if key == k then Just value else rest) Nothing
findIndices p xs = [i | (x, i) <- zip xs (primIndices 0), p x]
findIndex p = listToMaybe . findIndices p
elemIndices x = findIndices (== x)
elemIndex x = findIndex (== x)

-- A list may be longer than the integers. Only an index that is used overflows.
primIndices n = if n < primLargest then n : primIndices (n + 1) else n : repeat (n + 1)

zipWith f (a : as) (b : bs) = f a b : zipWith f as bs
zipWith _ _ _ = []
zipWith3 f as bs = zipWith id (zipWith f as bs)
zipWith4 f as bs cs = zipWith id (zipWith3 f as bs cs)
zip = zipWith (,)
zip3 = zipWith3 (,,)
zip4 = zipWith4 (,,,)
unzip pairs = (map fst pairs, map snd pairs)
unzip3 ts = ([a | (a, _, _) <- ts], [b | (_, b, _) <- ts], [c | (_, _, c) <- ts])

inits xs = [] : case xs of { [] -> []; y : ys -> map (y :) (inits ys) }
tails xs = xs : case xs of { [] -> []; _ : ys -> tails ys }
isPrefixOf [] _ = True
isPrefixOf (x : xs) (y : ys) = x == y && isPrefixOf xs ys
isPrefixOf _ [] = False
isSuffixOf xs ys = isPrefixOf (reverse xs) (reverse ys)
isInfixOf xs = any (isPrefixOf xs) . tails
stripPrefix [] ys = Just ys
stripPrefix (x : xs) (y : ys) = if x == y then stripPrefix xs ys else Nothing
stripPrefix _ [] = Nothing
intersperse _ end@[] = end
intersperse gap (x : xs) = x : foldr (\y rest -> gap : y : rest) [] xs
intercalate gap = concat . intersperse gap
subsequences xs = [] : foldr (\x rest -> [x] : concatMap (\ys -> [ys, x : ys]) rest) [] xs

-- In the order that GHC has: those that move the last of each prefix, for longer and longer prefixes.
permutations xs = xs : moving xs []
  where moving [] _ = []
        moving (y : ys) before = concatMap (placed id) (permutations before) ++ moving ys (y : before)
          where placed _ [] = []
                placed front (z : zs) = front (y : z : zs ++ ys) : placed (front . (z :)) zs

transpose [] = []
transpose ([] : rows) = transpose rows
transpose ((x : xs) : rows) = (x : [y | y : _ <- rows]) : transpose (xs : [ys | _ : ys <- rows])

groupBy _ [] = []
groupBy same (x : xs) = let (run, rest) = span (same x) xs in (x : run) : groupBy same rest
group = groupBy (==)
nubBy same = foldr (\x rest -> x : filter (not . same x) rest) []
nub = nubBy (==)
deleteBy same x (y : ys) = if same x y then ys else y : deleteBy same x ys
deleteBy _ _ end@[] = end
delete = deleteBy (==)
deleteFirstsBy same = foldl (flip (deleteBy same))
(\\) = deleteFirstsBy (==)
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs
union = unionBy (==)
intersectBy same xs ys = filter (\x -> any (same x) ys) xs
intersect = intersectBy (==)

genericLength = length
genericTake = take
genericDrop = drop
genericSplitAt = splitAt
genericIndex = (!!)
genericReplicate = replicate

insertBy _ x [] = [x]
insertBy order x list@(y : ys) = if order x y == GT then y : insertBy order x ys else x : list
insert = insertBy compare
sort = primSort (<=)
sortBy order = primSort (\a b -> order a b /= GT)
sortOn key = map snd . primSort ((<=) `on` fst) . map (\x -> (key x, x))

-- A stable merge sort.
primSort before list = if null list then list else whole (map (: []) list)
  where whole [run] = run
        whole runs = whole (pairs runs)
        pairs (a : b : rest) = merge a b : pairs rest
        pairs rest = rest
        merge [] bs = bs
        merge as [] = as
        merge as@(a : at) bs@(b : bt) = if before a b then a : merge at bs else b : merge as bt

-- Ranges, of numbers, characters, or the constructors of an enumeration

primIsNumber x = primTag x == -1
primIsCharacter x = primTag x == -2

fromEnum x = if primTag x < 0 then x + 0 else primPosition x (primSiblings x)
primPosition x values = length (takeWhile (/= x) values)
primNoEnumeration = primFail "{call} takes only numbers, characters and enumerations"

succ = primNeighbour 1 (primFail "{call} goes {beyond}") (primFail "{call} goes past the end")
pred = primNeighbour (-1) first first where first = primFail "{call} goes past the end"

primNeighbour step noCharacter noConstructor x
  | primIsNumber x = x + step
  | primIsCharacter x = if primWithin 0 primLastCode (x + step) then chr (x + step) else noCharacter
  | otherwise = primNth noConstructor (primSiblings x) (fromEnum x + step)
primNth none (x : xs) n = if n == 0 then x else primNth none xs (n - 1)
primNth none [] _ = none

-- The character or the constructor, as x is one, that has a number.
primLike x = if primIsCharacter x then chr else primNth primNoEnumeration (primSiblings x)

enumFrom a
  | primIsNumber a = primBy 1 a
  | primIsCharacter a = primCharacters 1 (ord a)
  | otherwise = dropWhile (/= a) (primSiblings a)
enumFromTo a z
  | primIsNumber a = primUpTo z a
  | otherwise = map (primLike a) (primUpTo (fromEnum z) (fromEnum a))
enumFromThen a b
  | primIsNumber a = a : primBy (b - a) b
  | b < a = enumFromThenTo a b (primLike a 0)
  | primIsCharacter a = primCharacters (b - a) (ord a)
  | otherwise = enumFromThenTo a b (last (primSiblings a))
enumFromThenTo a b z
  | primIsNumber a = primSteps a (ord b) z
  | otherwise = map (primLike a) (primSteps (fromEnum a) (fromEnum b) (fromEnum z))

-- A range with no end of its own. The 16-bit machine's characters end before Haskell's do.
primCharacters step code
  | code <= primLastCode = chr code : primCharacters step (code + step)
  | otherwise = if primLastCode > 2047 then [] else primFail "{call} goes {beyond}"

-- [a, b .. z]. The step may not fit, so it is worked out only if there is a third
-- element, and each test for that is the one that cannot overflow.
primSteps a b z
  | a <= b = if z < a then [] else a : if z < b then [] else up
  | otherwise = if z > a then [] else a : if z > b then [] else down
  where up = if rises then primUp (b - a) (z - (b - a)) b else [b]
        down = if falls then primDown (b - a) (z - (b - a)) b else [b]
        rises = if b < 0 then b + (b - a) <= z else z - b + a >= b
        falls = if b < 0 then z - b + a <= b else b + (b - a) >= z
primUp step limit n = if n > limit then [n] else n : primUp step limit (n + step)
primDown step limit n = if n < limit then [n] else n : primDown step limit (n + step)

-- An element that overflows does so only once it, or the list after it, is needed.
primBy step n = n : (n `seq` primBy step (n + step))
primUpTo end n = if n < end then n : primUpTo end (n + 1) else if n == end then [n] else []

-- Characters and strings

ord c = c + 0
primWithin low high c = low <= c && c <= high
isDigit = primWithin '0' '9'
isOctDigit = primWithin '0' '7'
isHexDigit c = isDigit c || primWithin 'a' 'f' c || primWithin 'A' 'F' c
isSpace c = c == ' ' || primWithin '\t' '\r' c || c == '\160'
isLatin1 c = c < '\256'
isAscii c = c < '\128'
isControl c = c < ' ' || primWithin '\127' '\159' c
digitToInt c
  | isDigit c = c - '0'
  | isHexDigit c = c .&. 7 + 9
  | otherwise = primFail "{call} is given a character that is no hexadecimal digit"
intToDigit n
  | primWithin 0 15 n = chr (n + if n < 10 then '0' else 87)
  | otherwise = primFail "{call} is given a number that is not from 0 to 15"

-- Each of these decides ASCII itself, and looks other characters up.
isUpper c = if c <= 'Z' then c >= 'A' else if c < '\128' then False else primHas primUpperCase c
isLower c = if c <= 'z' then c >= 'a' else if c < '\128' then False else primHas primLowerCase c
isAlpha c = if c < '\128' then primIsAsciiLetter c else primHas primLetters c
isLetter = isAlpha
isAlphaNum c = if c < '\128' then primIsAsciiWord c else primHas primAlphanumerics c
isSymbol c = if c < '\128' then primIsAsciiSymbol c else primHas primSymbols c
isPunctuation c
  | c > '~' = primHas primPunctuation c
  | primIsAsciiSymbol c = False
  | c < '0' = c > ' '
  | otherwise = not (primIsAsciiWord c)
isPrint c = if c <= '~' then c >= ' ' else primHas primPrintable c
toUpper c
  | c < 'a' = c
  | c <= 'z' = chr (c - 32)
  | otherwise = if c < '\128' then c else chr (c + primLookUp c primToUpper)
toLower c
  | c <= 'Z' = if c < 'A' then c else chr (c + 32)
  | otherwise = if c < '\128' then c else chr (c + primLookUp c primToLower)

-- For Data.Char with types.
primIsNumeral c = primHas primNumbers c
primIsMark c = primHas primMarks c
primCategory c = primLookUp c primCategories

primIsAsciiLetter c = if c >= 'a' then c <= 'z' else if c >= 'A' then c <= 'Z' else False
primIsAsciiWord c = if c <= '9' then c >= '0' else primIsAsciiLetter c
primIsAsciiSymbol c = case c of
  { '$' -> True; '+' -> True; '<' -> True; '=' -> True; '>' -> True
  ; '^' -> True; '`' -> True; '|' -> True; '~' -> True; _ -> False }

-- A table is a search tree of runs of codes. A run's value is twice its entry, and
-- is odd if the run has only every second code. Any other code has the entry 0.
primLookUp _ [] = 0
primLookUp c (lower, first, last, value, higher)
  | c < first = primLookUp c lower
  | c > last = primLookUp c higher
  | value .&. (c - first) .&. 1 == 1 = 0
  | otherwise = div value 2
primHas table c = primLookUp c table == 1

lines [] = []
lines text = let (line, rest) = break (== '\n') text in (line ++ "") : lines (drop 1 rest)
unlines = foldr (\line rest -> line ++ '\n' : rest) ""
unwords list = if null list then "" else foldr1 (\word rest -> word ++ ' ' : rest) list
words text = case dropWhile isSpace text of
  [] -> []
  start -> let (word, rest) = break isSpace start in word : words rest

-- show. A tag is -1 for a number, -2 for a character, -3 for a function, and
-- otherwise 32 times a constructor's number, plus the number of its fields.

show x = showsPrec 0 x ""
shows = showsPrec 0
showChar = (:)
showString = (++)
showParen needed inner = if needed then ('(' :) . inner . (')' :) else inner

showsPrec level x = case primTag x of
  -1 -> if x < 0 then showParen (level > 6) (('-' :) . primDigits x) else primDigits x
  -2 -> ('\'' :) . primEscaped '\'' [x] . ('\'' :)
  -3 -> primShowText "<function>"
  96 -> primShowText (if primIsEmptyString x then "\"\"" else "[]")
  130 | primIsCharacter (head x) -> ('"' :) . primEscaped '"' x . ('"' :)
      | otherwise -> ('[' :) . primCommas x . (']' :)
  tag -> primShowData level (primName tag) (primSpread x (primGather (tag .&. 31) id))

primShowText = (++)
primGather n list = if n == 0 then list [] else \x -> primGather (n - 1) (list . (x :))
primCommas (x : xs) = shows x . if null xs then id else (',' :) . primCommas xs
primDigits n = (if quot n 10 == 0 then id else primDigits (quot n 10)) . (chr (abs (rem n 10) + '0') :)

-- A constructor's name comes with its precedence: 10 for a prefix, -1 for a tuple.
primShowData level (name, precedence) fields
  | precedence < 0 = ('(' :) . (if null fields then id else primCommas fields) . (')' :)
  | null fields = showString name
  | otherwise = showParen (level > precedence) shown
  where field = showsPrec (precedence + 1)
        spaced = foldr (\x rest -> (' ' :) . field x . rest) id
        shown | precedence == 10 = showString name . spaced fields
              | otherwise = field (head fields) . (' ' :) . showString name . spaced (tail fields)

primEscaped _ [] = id
primEscaped quote (c : cs) = one . primEscaped quote cs
  where one | c == quote || c == '\\' = ('\\' :) . (c :)
            | primWithin ' ' '~' c = (c :)
            | otherwise = ('\\' :) . primEscape c . if primRunsOn c cs then primShowText "\\&" else id
primRunsOn c cs = not (null cs) && (c > '\127' && isDigit (head cs) || c == '\14' && head cs == 'H')
primEscape c
  | c > '\127' = primDigits (ord c)
  | c == '\127' = showString "DEL"
  | otherwise = showString (filter (/= ' ') (take 3 (drop (3 * c) primControlNames)))
primControlNames =
  "NULSOHSTXETXEOTENQACKa  b  t  n  v  f  r  SO SI DLEDC1DC2DC3DC4NAKSYNETBCANEM SUBESCFS GS RS US "

-- Input and output. An action is a value, which the ROM gives to a printer.
-- The compiler loads the smallest one that can take the value of main.

data PrimAction = PrimPrint a | PrimInteract (String -> String)

print = PrimPrint
interact = PrimInteract
putStr text = interact (const text)
putStrLn text = putStr (text ++ "\n")

primPrinter (PrimPrint x) = primWrite primEmitValue (show x)
primPrinter x = primWrite primEmitValue (show x)
primTextPrinter (PrimInteract f) = primWrite emit (f (primDecode (primInput 0)))
primAnyPrinter action@(PrimInteract _) = primTextPrinter action
primAnyPrinter x = primPrinter x

-- Text goes out as UTF-8.
primWrite out = foldr (\c -> if c < '\128' then out c else primEncode out 32 192 (ord c)) 0
primEncode out room lead n rest
  | n < 64 * room = out (lead + quot n 64) last
  | otherwise = primEncode out (quot room 2) (lead + room) (quot n 64) last
  where last = out (128 + n .&. 63) rest

-- The argument keeps each read from being shared with the one before.
primInput u = let byte = primRead u in if byte < 0 then [] else byte : primInput u

-- A byte that starts no UTF-8 sequence is taken as Latin-1.
primDecode [] = ""
primDecode (byte : bytes) = if byte < 194 then chr byte : primDecode bytes else primSequence byte bytes

primSequence byte bytes
  | byte < 245 && length more == count && allowed (head more) = character : primDecode (drop count bytes)
  | otherwise = chr byte : primDecode bytes
  where count = if byte < 224 then 1 else if byte < 240 then 2 else 3
        start = byte .&. (if count == 1 then 31 else if count == 2 then 15 else 7)
        more = takeWhile (primWithin 128 191) (take count bytes)
        -- UTF-8 has no needlessly long forms, no surrogates, and nothing past U+10FFFF.
        allowed second = case byte of
          { 224 -> second >= 160; 237 -> second < 160; 240 -> second >= 144; 244 -> second < 144; _ -> True }
        character
          | count > 1 && primLastCode == 2047 = primFail "the input has a character {beyond}"
          | otherwise = chr (foldl (\n b -> 64 * n + b - 128) start more)

-- Lazy K: lists are pairs \f -> f head tail, of Church numerals.

primLazyK program = primLazyOutput (program (primLazyInput 0))
primLazyInput u = let byte = primRead u in
  if byte < 0 then primLazyEnd else primLazyPair (primChurch byte) (primLazyInput u)
primLazyEnd = primLazyPair (primChurch 256) primLazyEnd
primLazyPair a b f = f a b
primChurch n
  | n == 0 = K I
  | odd n = S B (primChurch (n - 1))
  | otherwise = B (S B I) (primChurch (quot n 2))
primLazyOutput list = let n = list K (1 +) 0 in
  if n - 256 < 0 then emit n (primLazyOutput (list (K I))) else primExit (n - 256)
