-- Semigroup and Monoid.
import Data.List (sortBy)
import Data.Monoid
import Data.Ord (comparing)

newtype Longest = Longest String deriving Show
instance Semigroup Longest where
  Longest a <> Longest b = Longest (if length b > length a then b else a)
instance Monoid Longest where
  mempty = Longest ""

main = do
  print (foldMap (\n -> (Sum n, Product n, Any (n > 3), All (n > 3))) [1 .. 4])
  print (Just "a" <> Nothing <> Just "b", mempty :: (String, Ordering, ()))
  print (foldMap (First . Just) "abc", getLast (foldMap (Last . Just) "abc"))
  print (appEndo (foldMap Endo [(+ 1), (* 2)]) 5, getDual (Dual "a" `mappend` Dual "b"))
  print (sortBy (comparing length <> compare) (words "bb c aa a"))
  print (mconcat (map Longest (words "one three seven")))

-- prints: (Sum {getSum = 10},Product {getProduct = 24},Any {getAny = True},All {getAll = False})
-- prints: (Just "ab",("",EQ,()))
-- prints: (First {getFirst = Just 'a'},Just 'c')
-- prints: (11,"ba")
-- prints: ["a","c","aa","bb"]
-- prints: Longest "three"
