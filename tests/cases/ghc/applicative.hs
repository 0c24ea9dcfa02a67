-- Functor, Applicative, Alternative and Monad at the standard types.
import Control.Applicative
import Control.Monad

main = do
  print (fmap (+ 1) ('a', 1), (+ 1) <$> (Right 1 :: Either () Int), 0 <$ "ab")
  print ([(+ 1), (* 2)] <*> [10, 20], Just 1 <* Just 2, "ab" *> "cd")
  print (((,) <$> minimum <*> maximum) [2, 1, 3], join (*) 7, (reverse >>= (==)) "aba")
  print (("a", succ) <*> ("b", 1), getZipList (liftA2 (+) (ZipList [1, 2]) (pure 5)))
  print (Nothing <|> Just 1, optional [1], msum [[1], [2]], mfilter odd (Just 2))
  print (replicateM 2 "ab", filterM (const [False, True]) [1, 2])
  let halve n = if even n then Right (n `div` 2) else Left n
  print ((halve >=> halve) 6, foldM (\a b -> halve (a + b)) 0 [2, 3], zipWithM (\a b -> [a, b]) "a" "b")

-- prints: (('a',2),Right 2,[0,0])
-- prints: ([11,21,20,40],Just 1,"cdcd")
-- prints: ((1,3),49,True)
-- prints: (("ab",2),[6,7])
-- prints: (Just 1,[Just 1,Nothing],[1,2],Nothing)
-- prints: (["aa","ab","ba","bb"],[[],[2],[1],[1,2]])
-- prints: (Left 3,Right 2,["a","b"])
