-- Builds a full binary tree of each depth up to n, and counts the nodes.

data Tree = Leaf | Node Tree Tree

build :: Int -> Tree
build depth = if depth == 0 then Leaf else Node (build (depth - 1)) (build (depth - 1))

nodes :: Tree -> Int
nodes Leaf = 0
nodes (Node left right) = 1 + nodes left + nodes right

trees :: Int -> Int
trees n = if n == 0 then 0 else nodes (build n) + trees (n - 1)

main :: IO ()
main = print (trees 15)
