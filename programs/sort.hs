-- Six ways to sort, each run on the same pseudo-random numbers.

import Data.List (delete)

insertionSort :: Ord a => [a] -> [a]
insertionSort = foldr insert []
  where
    insert x [] = [x]
    insert x (y : ys)
      | x <= y = x : y : ys
      | otherwise = y : insert x ys

selectionSort :: Ord a => [a] -> [a]
selectionSort [] = []
selectionSort xs = least : selectionSort (delete least xs)
  where least = minimum xs

quickSort :: Ord a => [a] -> [a]
quickSort [] = []
quickSort (x : xs) = quickSort (filter (< x) xs) ++ x : quickSort (filter (>= x) xs)

mergeSort :: Ord a => [a] -> [a]
mergeSort [] = []
mergeSort [x] = [x]
mergeSort xs = merge (mergeSort front) (mergeSort back)
  where (front, back) = splitAt (length xs `div` 2) xs

merge :: Ord a => [a] -> [a] -> [a]
merge [] ys = ys
merge xs [] = xs
merge xs@(x : xt) ys@(y : yt)
  | x <= y = x : merge xt ys
  | otherwise = y : merge xs yt

data Tree a = Leaf | Node (Tree a) a (Tree a)

treeSort :: Ord a => [a] -> [a]
treeSort xs = flatten (foldr add Leaf xs) []
  where
    add x Leaf = Node Leaf x Leaf
    add x (Node left y right)
      | x <= y = Node (add x left) y right
      | otherwise = Node left y (add x right)
    flatten Leaf rest = rest
    flatten (Node left x right) rest = flatten left (x : flatten right rest)

-- Uses the tree as a skew heap.
heapSort :: Ord a => [a] -> [a]
heapSort = drain . foldr (\x -> meld (Node Leaf x Leaf)) Leaf
  where
    drain Leaf = []
    drain (Node left x right) = x : drain (meld left right)
    meld Leaf heap = heap
    meld heap Leaf = heap
    meld a@(Node left x right) b@(Node _ y _)
      | x <= y = Node (meld right b) x left
      | otherwise = meld b a

sorts :: [(String, [Int] -> [Int])]
sorts =
  [ ("insertion", insertionSort)
  , ("selection", selectionSort)
  , ("quick", quickSort)
  , ("merge", mergeSort)
  , ("tree", treeSort)
  , ("heap", heapSort)
  ]

numbers :: [Int]
numbers = take 24 (iterate (\n -> (29 * n + 11) `mod` 101) 42)

main :: IO ()
main = putStr (unlines [name ++ ": " ++ show (sort numbers) | (name, sort) <- sorts])
