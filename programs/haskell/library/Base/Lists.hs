infixl 9 !!
infixr 5 ++
infix 4 `elem`, `notElem`

foreign import prim head :: [a] -> a
foreign import prim last :: [a] -> a
foreign import prim tail :: [a] -> [a]
foreign import prim init :: [a] -> [a]
foreign import prim reverse :: [a] -> [a]
foreign import prim cycle :: [a] -> [a]
foreign import prim (!!) :: [a] -> Int -> a
foreign import prim (++) :: [a] -> [a] -> [a]
foreign import prim map :: (a -> b) -> [a] -> [b]
foreign import prim filter :: (a -> Bool) -> [a] -> [a]
foreign import prim scanl :: (b -> a -> b) -> b -> [a] -> [b]
foreign import prim scanr :: (a -> b -> b) -> b -> [a] -> [b]
foreign import prim scanl1 :: (a -> a -> a) -> [a] -> [a]
foreign import prim scanr1 :: (a -> a -> a) -> [a] -> [a]
foreign import prim iterate :: (a -> a) -> a -> [a]
foreign import prim repeat :: a -> [a]
foreign import prim replicate :: Int -> a -> [a]
foreign import prim take :: Int -> [a] -> [a]
foreign import prim drop :: Int -> [a] -> [a]
foreign import prim splitAt :: Int -> [a] -> ([a], [a])
foreign import prim takeWhile :: (a -> Bool) -> [a] -> [a]
foreign import prim dropWhile :: (a -> Bool) -> [a] -> [a]
foreign import prim span :: (a -> Bool) -> [a] -> ([a], [a])
foreign import prim break :: (a -> Bool) -> [a] -> ([a], [a])
foreign import prim zip :: [a] -> [b] -> [(a, b)]
foreign import prim zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
foreign import prim zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
foreign import prim zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
foreign import prim unzip :: [(a, b)] -> ([a], [b])
foreign import prim unzip3 :: [(a, b, c)] -> ([a], [b], [c])
foreign import prim lines :: String -> [String]
foreign import prim unlines :: [String] -> String

words :: String -> [String]
words text = case dropWhile isSpace text of
  [] -> []
  start -> let (word, rest) = break isSpace start in word : words rest

unwords :: [String] -> String
unwords [] = ""
unwords (first : others) = first ++ foldr (\word rest -> ' ' : word ++ rest) "" others

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup key = foldr (\(k, value) rest -> if key == k then Just value else rest) Nothing

class Foldable t where
  fold :: Monoid m => t m -> m
  foldMap :: Monoid m => (a -> m) -> t a -> m
  foldr, foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  toList :: t a -> [a]
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a
  fold = foldMap id
  foldMap f = foldr (\x rest -> f x <> rest) mempty
  foldr f z t = case foldMap (\x -> PrimEndo (f x)) t of PrimEndo g -> g z
  foldr' f z t = primFoldl' (flip f) z (reverse (toList t))
  foldl f z t = primFoldl f z (toList t)
  foldl' f z t = primFoldl' f z (toList t)
  foldr1 f t = primFoldr1 f (toList t)
  foldl1 f t = primFoldl1 f (toList t)
  toList = foldr (:) []
  null = foldr (\_ _ -> False) True
  length t = primLength (toList t)
  elem x = any (x ==)
  maximum t = primFoldl1' max (toList t)
  minimum t = primFoldl1' min (toList t)
  sum = foldl' (+) 0
  product = foldl' (*) 1

newtype PrimEndo a = PrimEndo (a -> a)

instance Semigroup (PrimEndo a) where
  PrimEndo f <> PrimEndo g = PrimEndo (f . g)

instance Monoid (PrimEndo a) where
  mempty = PrimEndo id

foreign import prim "foldr" primFoldr :: (a -> b -> b) -> b -> [a] -> b
foreign import prim "foldl" primFoldl :: (b -> a -> b) -> b -> [a] -> b
foreign import prim "foldl'" primFoldl' :: (b -> a -> b) -> b -> [a] -> b
foreign import prim "foldr1" primFoldr1 :: (a -> a -> a) -> [a] -> a
foreign import prim "foldl1" primFoldl1 :: (a -> a -> a) -> [a] -> a
foreign import prim "foldl1'" primFoldl1' :: (a -> a -> a) -> [a] -> a
foreign import prim "null" primNull :: [a] -> Bool
foreign import prim "length" primLength :: [a] -> Int

instance Foldable [] where
  foldr = primFoldr
  foldl = primFoldl
  foldl' = primFoldl'
  foldr1 = primFoldr1
  foldl1 = primFoldl1
  toList = primCoerce
  null = primNull
  length = primLength

instance Foldable Maybe where
  foldr f z = maybe z (`f` z)

instance Foldable (Either e) where
  foldr f z = either (const z) (`f` z)

instance Foldable ((,) e) where
  foldr f z (_, a) = f a z

concat :: Foldable t => t [a] -> [a]
concat = foldr (++) []

concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f = foldr ((++) . f) []

and, or :: Foldable t => t Bool -> Bool
and = foldr (&&) True
or = foldr (||) False

any, all :: Foldable t => (a -> Bool) -> t a -> Bool
any p = foldr ((||) . p) False
all p = foldr ((&&) . p) True

notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem x = all (x /=)

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ f = foldr (\x rest -> f x >> rest) (return ())

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ = foldr (>>) (return ())

class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)
  traverse f t = sequenceA (fmap f t)
  sequenceA = traverse id
  mapM = traverse
  sequence = sequenceA

instance Traversable [] where
  traverse f = foldr (\x -> liftA2 (:) (f x)) (pure [])

instance Traversable Maybe where
  traverse f = maybe (pure Nothing) (fmap Just . f)

instance Traversable (Either e) where
  traverse f = either (pure . Left) (fmap Right . f)

instance Traversable ((,) e) where
  traverse f (e, a) = fmap ((,) e) (f a)
