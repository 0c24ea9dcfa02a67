-- Nested types need dictionaries that can only be built as the program runs.
data Perfect a = One a | Twice (Perfect (a, a)) deriving (Eq, Ord, Show)

build :: Int -> a -> Perfect a
build 0 x = One x
build n x = Twice (build (n - 1) (x, x))

nest :: Show a => Int -> a -> String
nest 0 x = show x
nest n x = if even n then nest (n - 1) [x] else nest (n - 1) (Just x)

instance Functor Perfect where
  fmap f (One x) = One (f x)
  fmap f (Twice p) = Twice (fmap (\(a, b) -> (f a, f b)) p)

main = do
  print (fmap succ (build 2 'a'))
  print (build 3 1 == build 3 1, compare (build 2 5) (build 2 4))
  putStrLn (nest (length "hello") (-1))

-- prints: Twice (Twice (One (('b','b'),('b','b'))))
-- prints: (True,GT)
-- prints: Just [Just [Just (-1)]]
