module Data.List
  ( Foldable (foldr, foldl, foldl', foldr1, foldl1, null, length, elem, maximum, minimum, sum, product)
  , map, (++), filter, head, last, tail, init, (!!), reverse, and, or, any, all, concat, concatMap, notElem, lookup
  , scanl, scanl1, scanr, scanr1, iterate, repeat, replicate, cycle
  , take, drop, takeWhile, dropWhile, span, break, splitAt, zip, zip3, zipWith, zipWith3, unzip, unzip3
  , lines, words, unlines, unwords
  , uncons, singleton, intersperse, intercalate, transpose, subsequences, permutations, foldl1', scanl', iterate'
  , mapAccumL, mapAccumR, unfoldr, dropWhileEnd, stripPrefix, group, groupBy, inits, tails
  , isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf, find, partition, elemIndex, elemIndices, findIndex, findIndices
  , zip4, zip5, zip6, zip7, zipWith4, zipWith5, zipWith6, zipWith7, unzip4, unzip5, unzip6
  , nub, nubBy, delete, deleteBy, (\\), deleteFirstsBy, union, unionBy, intersect, intersectBy
  , sort, sortBy, sortOn, insert, insertBy, maximumBy, minimumBy
  , genericLength, genericTake, genericDrop, genericSplitAt, genericIndex, genericReplicate
  ) where

import Base

infix 5 \\

foreign import prim intersperse :: a -> [a] -> [a]
foreign import prim intercalate :: [a] -> [[a]] -> [a]
foreign import prim transpose :: [[a]] -> [[a]]
foreign import prim subsequences :: [a] -> [[a]]
foreign import prim permutations :: [a] -> [[a]]
foreign import prim inits :: [a] -> [[a]]
foreign import prim tails :: [a] -> [[a]]
foreign import prim foldl1' :: (a -> a -> a) -> [a] -> a
foreign import prim unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
foreign import prim dropWhileEnd :: (a -> Bool) -> [a] -> [a]
foreign import prim partition :: (a -> Bool) -> [a] -> ([a], [a])
foreign import prim findIndex :: (a -> Bool) -> [a] -> Maybe Int
foreign import prim findIndices :: (a -> Bool) -> [a] -> [Int]
foreign import prim zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
foreign import prim zipWith4 :: (a -> b -> c -> d -> e) -> [a] -> [b] -> [c] -> [d] -> [e]
foreign import prim groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
foreign import prim deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
foreign import prim deleteFirstsBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
foreign import prim insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
foreign import prim primSort :: (a -> a -> Bool) -> [a] -> [a]
foreign import prim "maximumBy" lastLargest :: (a -> a -> Ordering) -> [a] -> a
foreign import prim "minimumBy" firstSmallest :: (a -> a -> Ordering) -> [a] -> a

uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : xs) = Just (x, xs)

singleton :: a -> [a]
singleton x = [x]

scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f !z xs = z : case xs of { [] -> []; y : ys -> scanl' f (f z y) ys }

iterate' :: (a -> a) -> a -> [a]
iterate' f x = let !next = f x in x : iterate' f next

-- A state that is passed from left to right, and one that is passed from right to left.
newtype Rightward s a = Rightward { rightward :: s -> (s, a) }
newtype Leftward s a = Leftward { leftward :: s -> (s, a) }

instance Functor (Rightward s) where
  fmap f m = Rightward (\s -> let (t, a) = rightward m s in (t, f a))

instance Applicative (Rightward s) where
  pure a = Rightward (, a)
  liftA2 f m n = Rightward (\s -> let { (t, a) = rightward m s; (u, b) = rightward n t } in (u, f a b))

instance Functor (Leftward s) where
  fmap f = Leftward . rightward . fmap f . Rightward . leftward

instance Applicative (Leftward s) where
  pure a = Leftward (, a)
  liftA2 f (Leftward m) (Leftward n) = Leftward (rightward (liftA2 (flip f) (Rightward n) (Rightward m)))

mapAccumL, mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL f s t = rightward (traverse (Rightward . flip f) t) s
mapAccumR f s t = leftward (traverse (Leftward . flip f) t) s

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] ys = Just ys
stripPrefix (x : xs) (y : ys) | x == y = stripPrefix xs ys
stripPrefix _ _ = Nothing

group :: Eq a => [a] -> [[a]]
group = groupBy (==)

isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf [] _ = True
isPrefixOf (x : xs) (y : ys) = x == y && isPrefixOf xs ys
isPrefixOf _ [] = False
isSuffixOf xs ys = ahead xs ys
  where
    ahead [] lead = xs == foldl (\rest _ -> tail rest) ys lead
    ahead (_ : more) lead = not (null lead) && ahead more (tail lead)
isInfixOf xs = any (isPrefixOf xs) . tails
isSubsequenceOf [] _ = True
isSubsequenceOf (x : xs) ys = case dropWhile (x /=) ys of { [] -> False; _ : rest -> isSubsequenceOf xs rest }

find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find p = foldr (\x rest -> if p x then Just x else rest) Nothing

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x = findIndex (x ==)

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x = findIndices (x ==)

zip5 :: [a] -> [b] -> [c] -> [d] -> [e] -> [(a, b, c, d, e)]
zip5 = zipWith5 (,,,,)

zip6 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [(a, b, c, d, e, f)]
zip6 = zipWith6 (,,,,,)

zip7 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [(a, b, c, d, e, f, g)]
zip7 = zipWith7 (,,,,,,)

zipWith5 :: (a -> b -> c -> d -> e -> f) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f]
zipWith5 f as bs = zipWith4 id (zipWith f as bs)

zipWith6 :: (a -> b -> c -> d -> e -> f -> g) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g]
zipWith6 f as bs = zipWith5 id (zipWith f as bs)

zipWith7 :: (a -> b -> c -> d -> e -> f -> g -> h) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [h]
zipWith7 f as bs = zipWith6 id (zipWith f as bs)

unzip4 :: [(a, b, c, d)] -> ([a], [b], [c], [d])
unzip4 = foldr (\(a, b, c, d) ~(as, bs, cs, ds) -> (a : as, b : bs, c : cs, d : ds)) ([], [], [], [])

unzip5 :: [(a, b, c, d, e)] -> ([a], [b], [c], [d], [e])
unzip5 = foldr (\(a, b, c, d, e) ~(as, bs, cs, ds, es) -> (a : as, b : bs, c : cs, d : ds, e : es)) ([], [], [], [], [])

unzip6 :: [(a, b, c, d, e, f)] -> ([a], [b], [c], [d], [e], [f])
unzip6 = foldr add ([], [], [], [], [], [])
  where add (a, b, c, d, e, f) ~(as, bs, cs, ds, es, fs) = (a : as, b : bs, c : cs, d : ds, e : es, f : fs)

nub :: Eq a => [a] -> [a]
nub = nubBy (==)

-- An element that is dropped must drop no others, because `same` need not be transitive.
nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same = go []
  where
    go _ [] = []
    go kept (x : xs) = if any (`same` x) kept then go kept xs else x : go (x : kept) xs

delete :: Eq a => a -> [a] -> [a]
delete = deleteBy (==)

(\\), union, intersect :: Eq a => [a] -> [a] -> [a]
(\\) = deleteFirstsBy (==)
union = unionBy (==)
intersect = intersectBy (==)

unionBy, intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs
intersectBy same xs ys = if null xs || null ys then [] else filter (\x -> any (same x) ys) xs

sort :: Ord a => [a] -> [a]
sort = primSort (<=)

-- It merges the runs that the list has. GHC compares the same pairs, which shows if the order is only partial.
sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order = whole . runs
  where
    runs (a : b : rest) = if order a b == GT then falling b [a] rest else rising b [a] rest
    runs short = [short]
    falling a before (b : rest) | order a b == GT = falling b (a : before) rest
    falling a before rest = (a : before) : runs rest
    rising a before (b : rest) | order a b /= GT = rising b (a : before) rest
    rising a before rest = reverse (a : before) : runs rest
    whole [sorted] = sorted
    whole several = whole (pairs several)
    pairs (as : bs : rest) = merge as bs : pairs rest
    pairs rest = rest
    merge [] bs = bs
    merge as [] = as
    merge as@(a : at) bs@(b : bt) = if order a b == GT then b : merge as bt else a : merge at bs

sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn key = map snd . primSort (\a b -> fst a <= fst b) . map (\x -> (key x, x))

insert :: Ord a => a -> [a] -> [a]
insert = insertBy compare

maximumBy, minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order t = lastLargest order (toList t)
minimumBy order t = firstSmallest order (toList t)

genericLength :: Num n => [a] -> n
genericLength = foldr (\_ n -> 1 + n) 0

-- The prelude's functions count in integers of any size.
count :: Integral n => n -> Int
count n = primCoerce (toInteger n)

genericTake, genericDrop :: Integral n => n -> [a] -> [a]
genericTake = take . count
genericDrop = drop . count

genericSplitAt :: Integral n => n -> [a] -> ([a], [a])
genericSplitAt = splitAt . count

genericIndex :: Integral n => [a] -> n -> a
genericIndex xs n = xs !! count n

genericReplicate :: Integral n => n -> a -> [a]
genericReplicate = replicate . count
