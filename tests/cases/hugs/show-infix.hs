-- Infix constructors show by their precedence, whichever way they group.
infixl 6 :+
infixl 7 :*
infixr 5 :>
infix 4 `Is`

data E = N Int | E :+ E | E :* E deriving Show
data L = End | Int :> L deriving Show
data D = Int :? Int deriving Show
data Q = Int `Is` Int deriving Show

main = putStr (unlines
  [ show (N 1 :+ N 2 :* N 3)
  , show ((N 1 :+ N 2) :* N (-3))
  , show (N 1 :+ N 2 :+ N 3)
  , show (1 :> 2 :> End)
  , show (Just (1 :? 2), [(-1) :? 2])
  , show (1 `Is` 2, Just (3 `Is` 4))
  ])

-- prints: N 1 :+ N 2 :* N 3
-- prints: (N 1 :+ N 2) :* N (-3)
-- prints: (N 1 :+ N 2) :+ N 3
-- prints: 1 :> (2 :> End)
-- prints: (Just (1 :? 2),[(-1) :? 2])
-- prints: (1 `Is` 2,Just (3 `Is` 4))
