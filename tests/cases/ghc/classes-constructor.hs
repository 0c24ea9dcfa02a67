-- Classes of type constructors, and methods with constraints of their own.
class Container f where
  empty :: f a
  add :: Ord a => a -> f a -> f a
  items :: f a -> [a]
  render :: (Show a, Show b) => b -> f a -> String
  render label c = show label ++ show (items c)
newtype Sorted a = Sorted [a]
newtype Wrap f a = Wrap (f a)
instance Container [] where { empty = []; add = (:); items = id }
instance Container Sorted where
  empty = Sorted []
  add x (Sorted xs) = Sorted (filter (< x) xs ++ x : filter (> x) xs)
  items (Sorted xs) = xs
instance Container f => Container (Wrap f) where
  empty = Wrap empty
  add x (Wrap c) = Wrap (add x c)
  items (Wrap c) = reverse (items c)
  render label (Wrap c) = "wrapped " ++ render [label] c

fill xs = foldr add empty xs

main = do
  putStrLn (render 'l' (fill [3, 1, 3] :: [Int]))
  putStrLn (render () (fill "hello" :: Sorted Char))
  putStrLn (render True (fill [3, 1, 2] :: Wrap (Wrap Sorted) Integer))

-- prints: 'l'[3,1,3]
-- prints: ()"ehlo"
-- prints: wrapped wrapped [[True]][1,2,3]
