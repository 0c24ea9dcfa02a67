-- The size-balanced tree of Data.Set and Data.Map. A map's elements are pairs.
--
-- Nothing here needs Ord. A search is led by a probe, which says how what is sought compares with an element.
module Data.Set.Tree
  ( Set (..), size, node, leaf, balance, link, append, lookupMin, lookupMax, deleteMin, deleteMax
  , change, cut, below, above, merge, pick, mapRising, fromRising, rank, elemAt, deleteAt, takeFirst, dropFirst
  , present, showElements, readElements
  ) where

import Base

data Set a = Tip | Bin Int a (Set a) (Set a)

instance Foldable Set where
  foldr _ z Tip = z
  foldr f z (Bin _ x l r) = foldr f (f x (foldr f z r)) l
  foldl _ z Tip = z
  foldl f z (Bin _ x l r) = foldl f (f (foldl f z l) x) r
  length = size
  minimum = present . lookupMin
  maximum = present . lookupMax

instance Eq a => Eq (Set a) where
  a == b = size a == size b && toList a == toList b

instance Ord a => Ord (Set a) where
  compare a b = compare (toList a) (toList b)

instance Show a => Show (Set a) where
  showsPrec level = showElements level . toList

instance Ord a => Semigroup (Set a) where
  (<>) = merge compare (const . Just) id id

instance Ord a => Monoid (Set a) where
  mempty = Tip

instance (Ord a, Read a) => Read (Set a) where
  readsPrec = readElements (foldl' (\set x -> leaf x <> set) Tip)

showElements :: Show a => Int -> [a] -> ShowS
showElements level xs = showParen (level > 10) (showString "fromList " . shows xs)

readElements :: Read a => ([a] -> b) -> Int -> ReadS b
readElements build level = readParen (level > 10) (primStart build `primToken` "fromList" `primField` reads)

present :: Maybe a -> a
present = maybe (primFail "{call} is given an empty map or set") id

size :: Set a -> Int
size Tip = 0
size (Bin n _ _ _) = n

leaf :: a -> Set a
leaf x = Bin 1 x Tip Tip

-- Working out the size evaluates both sides, so a tree's spine is strict.
node :: a -> Set a -> Set a -> Set a
node x l r = (Bin $! size l + size r + 1) x l r

-- Whether a side of the first size is too large beside one of the second.
outweighs :: Int -> Int -> Bool
outweighs a b = a > b + b + b + 2

-- A node whose sides were in balance before one of them gained or lost an element.
balance :: a -> Set a -> Set a -> Set a
balance x l r
  | outweighs (size r) (size l) = rotateLeft (node x l) r
  | outweighs (size l) (size r) = rotateRight (flip (node x) r) l
  | otherwise = node x l r

-- Each takes the node that sinks, with a hole where its heavy side was, and that side.
rotateLeft, rotateRight :: (Set a -> Set a) -> Set a -> Set a
rotateLeft sunk (Bin _ y inner outer)
  | size inner <= size outer + size outer = node y (sunk inner) outer
  | otherwise = case inner of Bin _ z l r -> node z (sunk l) (node y r outer)
rotateRight sunk (Bin _ y outer inner)
  | size inner <= size outer + size outer = node y outer (sunk inner)
  | otherwise = case inner of Bin _ z l r -> node z (node y outer l) (sunk r)

-- A node whose sides may be of any sizes.
link :: a -> Set a -> Set a -> Set a
link x l r
  | outweighs (size r) (size l) = case r of Bin _ y inner outer -> balance y (link x l inner) outer
  | outweighs (size l) (size r) = case l of Bin _ y outer inner -> balance y outer (link x inner r)
  | otherwise = node x l r

append :: Set a -> Set a -> Set a
append l r = maybe l (\x -> link x l (deleteMin r)) (lookupMin r)

linkMaybe :: Maybe a -> Set a -> Set a -> Set a
linkMaybe = maybe append link

lookupMin, lookupMax :: Set a -> Maybe a
lookupMin Tip = Nothing
lookupMin (Bin _ x l _) = case l of { Tip -> Just x; _ -> lookupMin l }
lookupMax Tip = Nothing
lookupMax (Bin _ x _ r) = case r of { Tip -> Just x; _ -> lookupMax r }

deleteMin, deleteMax :: Set a -> Set a
deleteMin Tip = Tip
deleteMin (Bin _ x l r) = case l of { Tip -> r; _ -> balance x (deleteMin l) r }
deleteMax Tip = Tip
deleteMax (Bin _ x l r) = case r of { Tip -> l; _ -> balance x l (deleteMax r) }

-- Adds, replaces or removes the element sought.
change :: (a -> Ordering) -> (Maybe a -> Maybe a) -> Set a -> Set a
change probe f = go
  where
    go Tip = maybe Tip leaf (f Nothing)
    go (Bin _ x l r) = case probe x of
      LT -> balance x (go l) r
      GT -> balance x l (go r)
      EQ -> maybe append node (f (Just x)) l r

cut :: (a -> Ordering) -> Set a -> (Set a, Maybe a, Set a)
cut _ Tip = (Tip, Nothing, Tip)
cut probe (Bin _ x l r) = case probe x of
  LT -> case cut probe l of (less, found, more) -> (less, found, link x more r)
  GT -> case cut probe r of (less, found, more) -> (link x l less, found, more)
  EQ -> (l, Just x, r)

-- The last element that is low enough, and the first that is high enough.
below, above :: (a -> Bool) -> Set a -> Maybe a
below isLow = go Nothing
  where
    go best Tip = best
    go best (Bin _ x l r) = if isLow x then go (Just x) r else go best l
above isHigh = go Nothing
  where
    go best Tip = best
    go best (Bin _ x l r) = if isHigh x then go (Just x) l else go best r

-- Takes what to do with elements that are in both trees, and with parts of the first or the second alone.
merge :: (a -> b -> Ordering) -> (a -> b -> Maybe c) -> (Set a -> Set c) -> (Set b -> Set c) -> Set a -> Set b -> Set c
merge order both first second = go
  where
    go Tip b = second b
    go a Tip = first a
    go (Bin _ x l r) b = case cut (order x) b of
      (less, found, more) -> linkMaybe (middle x found) (go l less) (go r more)
    middle x = maybe (lookupMin (first (leaf x))) (both x)

-- The functions given to these two must keep the order.
pick :: (a -> Maybe b) -> Set a -> Set b
pick _ Tip = Tip
pick f (Bin _ x l r) = linkMaybe (f x) (pick f l) (pick f r)

mapRising :: (a -> b) -> Set a -> Set b
mapRising _ Tip = Tip
mapRising f (Bin _ x l r) = (node $! f x) (mapRising f l) (mapRising f r)

fromRising :: [a] -> Set a
fromRising = foldl' (\tree !x -> link x tree Tip) Tip

rank :: (a -> Ordering) -> Set a -> Maybe Int
rank _ Tip = Nothing
rank probe (Bin _ x l r) = case probe x of
  LT -> rank probe l
  GT -> fmap (size l + 1 +) (rank probe r)
  EQ -> Just (size l)

elemAt :: Int -> Set a -> a
elemAt _ Tip = primFail "{call} is given an index that is out of range"
elemAt i (Bin _ x l r)
  | i < size l = elemAt i l
  | i == size l = x
  | otherwise = elemAt (i - size l - 1) r

deleteAt, takeFirst, dropFirst :: Int -> Set a -> Set a
deleteAt i tree = elemAt i tree `seq` append (takeFirst i tree) (dropFirst (i + 1) tree)
takeFirst _ Tip = Tip
takeFirst n (Bin _ x l r) = if n <= size l then takeFirst n l else link x l (takeFirst (n - size l - 1) r)
dropFirst _ Tip = Tip
dropFirst n (Bin _ x l r) = if n <= size l then link x (dropFirst n l) r else dropFirst (n - size l - 1) r
