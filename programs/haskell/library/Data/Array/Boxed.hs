-- What all kinds of array are made of: bounds, and the machine's array.
module Data.Array.Boxed
  ( Array, bounds, indices, elems, assocs, (!), array, listArray, accumArray, (//), accum, ixmap
  , create, filled, listed, copy, fetch, store, fetchAt, storeAt, missing
  ) where

import Base
import Data.Ix

infixl 9 !, //

-- The number of elements is kept, so that a fold needs no Ix.
data Array i e = Array (i, i) Int (PrimArray e)

-- Writes to an array, and then goes on.
type Filler e = PrimArray e -> PrimEnding -> PrimEnding

allocate :: (i, i) -> Int -> Filler e -> e -> IO (Array i e)
allocate limits count fill blank =
  PrimIO (\k -> count `seq` primRun (primNew blank) (\cells -> fill cells (k (Array limits count cells))))

inOrder :: Int -> [e] -> Filler e
inOrder count values cells done = go 0 values
  where
    go i rest | i < count, e : more <- rest = primStore cells i e (go (i + 1) more)
    go _ _ = done

-- The last argument of these three stands for each element that is not given.
create :: Ix i => (i, i) -> e -> IO (Array i e)
create limits = allocate limits (rangeSize limits) (const id)

filled :: Ix i => (i, i) -> [(i, e)] -> e -> IO (Array i e)
filled limits pairs = allocate limits (rangeSize limits) (\cells done -> foldr (put cells) done pairs)
  where put cells (i, e) = primStore cells (index limits i) e

listed :: Ix i => (i, i) -> [e] -> e -> IO (Array i e)
listed limits values = let count = rangeSize limits in allocate limits count (inOrder count values)

missing :: e
missing = primFail "an element of an array is used, but was never given a value"

-- A new array, each of whose elements is given to the function with what stores one in its place.
rebuild :: (a -> (b -> PrimEnding) -> PrimEnding) -> Array i a -> IO (Array i b)
rebuild f (Array limits count old) = allocate limits count (go 0) missing
  where
    go i cells done
      | i < count = primRun (primFetch old i) (\a -> f a (\b -> primStore cells i b (go (i + 1) cells done)))
      | otherwise = done

copy :: Array i e -> IO (Array i e)
copy = rebuild (\e put -> put e)

fetch :: Ix i => Array i e -> i -> IO e
fetch (Array limits _ cells) i = primFetch cells (index limits i)

store :: Ix i => Array i e -> i -> e -> IO ()
store (Array limits _ cells) i = primPut cells (index limits i)

-- These count from 0, whatever the bounds.
fetchAt :: Array i e -> Int -> IO e
fetchAt (Array _ count cells) n = primFetch cells (index (0, count - 1) n)

storeAt :: Array i e -> Int -> e -> IO ()
storeAt (Array _ count cells) n = primPut cells (index (0, count - 1) n)

array :: Ix i => (i, i) -> [(i, e)] -> Array i e
array limits pairs = unsafePerformIO (filled limits pairs missing)

listArray :: Ix i => (i, i) -> [e] -> Array i e
listArray limits values = unsafePerformIO (listed limits values missing)

-- Makes an array, and does something to it for each item of a list.
edited :: (Array i e -> a -> PrimEnding -> PrimEnding) -> IO (Array i e) -> [a] -> Array i e
edited edit make items = unsafePerformIO (PrimIO (\k -> primRun make (\new -> foldr (edit new) (k new) items)))

combine :: Ix i => (e -> a -> e) -> Array i e -> (i, a) -> PrimEnding -> PrimEnding
combine f (Array limits _ cells) (i, a) done = primRun (primFetch cells at) (\old -> (primStore cells at $! f old a) done)
  where at = index limits i

accumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(i, a)] -> Array i e
accumArray f start limits = edited (combine f) (create limits start)

accum :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Array i e
accum f = edited (combine f) . copy

(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
(//) = edited (\(Array limits _ cells) (i, e) -> primStore cells (index limits i) e) . copy

ixmap :: (Ix i, Ix j) => (i, i) -> (i -> j) -> Array j e -> Array i e
ixmap limits f old = listArray limits [old ! f i | i <- range limits]

(!) :: Ix i => Array i e -> i -> e
a ! i = unsafePerformIO (fetch a i)

bounds :: Array i e -> (i, i)
bounds (Array limits _ _) = limits

indices :: Ix i => Array i e -> [i]
indices = range . bounds

elems :: Array i e -> [e]
elems (Array _ count cells) = map (unsafePerformIO . primFetch cells) [0 .. count - 1]

assocs :: Ix i => Array i e -> [(i, e)]
assocs a = zip (indices a) (elems a)

instance Functor (Array i) where
  fmap f = unsafePerformIO . rebuild (\a put -> put (f a))

instance Foldable (Array i) where
  foldr f z = foldr f z . elems
  toList = elems
  length (Array _ count _) = count

instance Ix i => Traversable (Array i) where
  traverse f a = fmap (listArray (bounds a)) (traverse f (elems a))

instance (Ix i, Eq e) => Eq (Array i e) where
  a == b = if null a then null b else bounds a == bounds b && elems a == elems b

instance (Ix i, Ord e) => Ord (Array i e) where
  compare a b = compare (assocs a) (assocs b)

instance (Ix i, Show i, Show e) => Show (Array i e) where
  showsPrec level a = showParen (level > 10) (showString "array " . shows (bounds a) . showChar ' ' . shows (assocs a))

instance (Ix i, Read i, Read e) => Read (Array i e) where
  readsPrec level = readParen (level > 10) (primStart array `primToken` "array" `primField` reads `primField` reads)
