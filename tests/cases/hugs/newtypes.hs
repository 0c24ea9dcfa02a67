-- A newtype's constructor is matched without evaluating anything, however deep.
newtype N = N Int deriving (Eq, Ord, Show)
newtype M = M N deriving Show
newtype P = P (Int, Int)
newtype Stream = Stream (Int, Stream)

ones = Stream (1, ones)
second (Stream (_, Stream (x, _))) = x

isZero (M (N 0)) = True
isZero _ = False

main = putStr (unlines
  [ show [ case undefined of M (N x) -> 1, case undefined of m@(M n@(N _)) -> 2
         , case undefined of P ~(a, b) -> 3, case N undefined of N _ -> 4 ]
  , show (case M (N 5) of M n@(N x) -> (n, x), case P (1, 2) of P ~(a, b) -> a + b)
  , show (map isZero [M (N 0), M (N 1)], second ones, M (N (-1)), N 1 < N 2, N 1 `seq` 2)
  ])

-- prints: [1,2,3,4]
-- prints: ((N 5,5),3)
-- prints: ([True,False],1,M (N (-1)),True,2)
