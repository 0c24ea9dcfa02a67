-- Makes up texts, counts their words in a search tree, and prints the commonest word of each.

size :: Int
size = 6

data Tree = Leaf | Node Tree String Int Tree

text :: Int -> String
text seed = take 30000 (map letter (iterate (\n -> (1021 * n + 24631) `mod` 116640) seed))
  where letter n = "eta oin s " !! (n `div` 11664)

add :: String -> Tree -> Tree
add word Leaf = Node Leaf word 1 Leaf
add word (Node left key count right) = case compare word key of
  LT -> Node (add word left) key count right
  EQ -> Node left key (count + 1) right
  GT -> Node left key count (add word right)

counts :: Tree -> [(Int, String)]
counts Leaf = []
counts (Node left key count right) = counts left ++ (count, key) : counts right

tally :: Tree -> [String] -> Tree
tally tree [] = tree
tally tree (word : rest) = (tally $! add word tree) rest

commonest :: String -> (Int, String)
commonest = maximum . counts . tally Leaf . filter ((> 2) . length) . words

main :: IO ()
main = mapM_ (print . commonest . text) [1 .. size]
