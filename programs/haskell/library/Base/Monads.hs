infixr 6 <>
infixl 4 <$>, <$, <*>, *>, <*
infixl 1 >>, >>=
infixr 1 =<<

class Semigroup a where
  (<>) :: a -> a -> a
  stimes :: Integral n => n -> a -> a
  stimes n a
    | n < 1 = primFail "{call} is given a count below 1"
    | n == 1 = a
    | otherwise = let rest = stimes (quot n 2) (a <> a) in if even n then rest else rest <> a

class Semigroup a => Monoid a where
  mempty :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a
  mappend = (<>)
  mconcat = foldr mappend mempty

instance Semigroup [a] where
  (<>) = (++)
  stimes n list = concat (replicate (fromIntegral n) list)

instance Monoid [a] where
  mempty = []

instance Semigroup Ordering where
  EQ <> second = second
  first <> _ = first

instance Monoid Ordering where
  mempty = EQ

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> b = b
  a <> Nothing = a
  Just a <> Just b = Just (a <> b)

instance Semigroup a => Monoid (Maybe a) where
  mempty = Nothing

instance Semigroup (Either a b) where
  Left _ <> b = b
  a <> _ = a

instance Semigroup b => Semigroup (a -> b) where
  (f <> g) x = f x <> g x

instance Monoid b => Monoid (a -> b) where
  mempty _ = mempty

instance Semigroup () where
  _ <> _ = ()

instance Monoid () where
  mempty = ()

instance (Semigroup a, Semigroup b) => Semigroup (a, b) where
  (a, b) <> (x, y) = (a <> x, b <> y)

instance (Monoid a, Monoid b) => Monoid (a, b) where
  mempty = (mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c) => Semigroup (a, b, c) where
  (a, b, c) <> (x, y, z) = (a <> x, b <> y, c <> z)

instance (Monoid a, Monoid b, Monoid c) => Monoid (a, b, c) where
  mempty = (mempty, mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d) => Semigroup (a, b, c, d) where
  (a, b, c, d) <> (w, x, y, z) = (a <> w, b <> x, c <> y, d <> z)

instance (Monoid a, Monoid b, Monoid c, Monoid d) => Monoid (a, b, c, d) where
  mempty = (mempty, mempty, mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d, Semigroup e) => Semigroup (a, b, c, d, e) where
  (a, b, c, d, e) <> (v, w, x, y, z) = (a <> v, b <> w, c <> x, d <> y, e <> z)

instance (Monoid a, Monoid b, Monoid c, Monoid d, Monoid e) => Monoid (a, b, c, d, e) where
  mempty = (mempty, mempty, mempty, mempty, mempty)

class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a
  (<$) = fmap . const

class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a
  (<*>) = liftA2 id
  liftA2 f a b = fmap f a <*> b
  a *> b = (id <$ a) <*> b
  (<*) = liftA2 const

-- `fail` is here, where older programs look for it. The compiler takes the one of an
-- `instance MonadFail` for that of the type's Monad, and so every Monad is a MonadFail.
class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a
  fail :: String -> m a
  a >> b = a >>= \_ -> b
  return = pure
  fail = error

class Monad m => MonadFail m
instance Monad m => MonadFail m

(<$>) :: Functor f => (a -> b) -> f a -> f b
(<$>) = fmap

(=<<) :: Monad m => (a -> m b) -> m a -> m b
f =<< m = m >>= f

liftM :: Monad m => (a -> b) -> m a -> m b
liftM f m = m >>= \a -> return (f a)

ap :: Monad m => m (a -> b) -> m a -> m b
ap function m = function >>= \f -> liftM f m

instance Functor [] where
  fmap = map

instance Applicative [] where
  pure a = [a]
  liftA2 f as bs = [f a b | a <- as, b <- bs]
  as *> bs = [b | _ <- as, b <- bs]

instance Monad [] where
  as >>= f = concatMap f as
  fail _ = []

instance Functor Maybe where
  fmap _ Nothing = Nothing
  fmap f (Just a) = Just (f a)

instance Applicative Maybe where
  pure = Just
  Just f <*> m = fmap f m
  Nothing <*> _ = Nothing
  (*>) = (>>)

instance Monad Maybe where
  Just a >>= f = f a
  Nothing >>= _ = Nothing
  fail _ = Nothing

instance Functor (Either e) where
  fmap _ (Left e) = Left e
  fmap f (Right a) = Right (f a)

instance Applicative (Either e) where
  pure = Right
  Left e <*> _ = Left e
  Right f <*> m = fmap f m
  (*>) = (>>)

instance Monad (Either e) where
  Left e >>= _ = Left e
  Right a >>= f = f a

instance Functor ((->) r) where
  fmap = (.)

instance Applicative ((->) r) where
  pure = const
  (f <*> g) r = f r (g r)
  liftA2 h f g r = h (f r) (g r)

instance Monad ((->) r) where
  (f >>= k) r = k (f r) r

instance Functor ((,) e) where
  fmap f (e, a) = (e, f a)

instance Monoid e => Applicative ((,) e) where
  pure a = (mempty, a)
  (e, f) <*> (more, a) = (e <> more, f a)

instance Monoid e => Monad ((,) e) where
  (e, a) >>= k = case k a of (more, b) -> (e <> more, b)

instance Functor ((,,) d e) where
  fmap f (d, e, a) = (d, e, f a)
