-- Strict fields, in records and infix constructors and with pragmas.
import Data.List (foldl')

data Stats = Stats {count :: {-# UNPACK #-} !Int, total :: !Integer, note :: String} deriving Show
data Pair a b = !a :& !b deriving (Eq, Show)
data List a = Nil | Cons !a !(List a) deriving Show

add s x = s {count = count s + 1, total = total s + x}

main = do
  print (foldl' add (Stats 0 0 "sum") [1 .. 500])
  print (count Stats {count = 1, total = 2})
  print (zipWith (:&) [1, -2] "ab")
  print (foldr Cons Nil [1, 2, 3])
  print (case [undefined] :& Just undefined of xs :& _ -> length xs)

-- prints: Stats {count = 500, total = 125250, note = "sum"}
-- prints: 1
-- prints: [1 :& 'a',(-2) :& 'b']
-- prints: Cons 1 (Cons 2 (Cons 3 Nil))
-- prints: 1
