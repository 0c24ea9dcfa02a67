-- Huffman coding: builds a code for a message, encodes the message and decodes it again.

import Data.List (group, insertBy, sort, sortBy)
import Data.Maybe (fromJust)

data Tree = Leaf Int Char | Fork Int Tree Tree

data Bit = O | I

weight :: Tree -> Int
weight (Leaf w _) = w
weight (Fork w _ _) = w

byWeight :: Tree -> Tree -> Ordering
byWeight a b = compare (weight a) (weight b)

leaves :: String -> [Tree]
leaves text = sortBy byWeight [Leaf (length run) c | run@(c : _) <- group (sort text)]

-- Joins the two lightest trees until one is left.
build :: [Tree] -> Tree
build [tree] = tree
build (a : b : rest) = build (insertBy byWeight (Fork (weight a + weight b) a b) rest)

codes :: Tree -> [(Char, [Bit])]
codes (Leaf _ c) = [(c, [])]
codes (Fork _ left right) = below O left ++ below I right
  where below bit tree = [(c, bit : bits) | (c, bits) <- codes tree]

encode :: Tree -> String -> [Bit]
encode tree = concatMap (\c -> fromJust (lookup c table))
  where table = codes tree

decode :: Tree -> [Bit] -> String
decode root = walk root
  where
    walk (Leaf _ c) bits = c : walk root bits
    walk _ [] = []
    walk (Fork _ left _) (O : bits) = walk left bits
    walk (Fork _ _ right) (I : bits) = walk right bits

digit :: Bit -> Char
digit O = '0'
digit I = '1'

report :: String -> [String]
report message =
  [show c ++ " " ++ map digit code | (c, code) <- codes tree]
    ++ [ show (length bits) ++ " bits in place of " ++ show (8 * length message)
       , decode tree bits
       ]
  where
    tree = build (leaves message)
    bits = encode tree message

main :: IO ()
main = putStr (unlines (report "a graph is reduced one redex at a time"))
