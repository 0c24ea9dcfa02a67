-- User operators: precedence, grouping, defaults and local declarations.
infixr 5 +++
infixl 5 <+
infix 4 ===
infixr 6 `minus`

a +++ b = "(" ++ a ++ b ++ ")"
(<+) a b = "(" ++ a ++ b ++ ")"
a === b = a == b
a `minus` b = a - b
a % b = a - b
(f >.> g) x = g (f x)
a ^- b = a - b

local = let infixr 0 #
            a # b = a - b
        in 10 # 4 # 1 + 1

main = putStr (unlines
  [ "a" +++ "b" +++ "c"
  , "a" <+ "b" <+ "c"
  , show (10 `minus` 4 `minus` 1, 2 * 10 % 4 % 1, 1 + 1 === 2, local, 9 ^- 3 ^- 1)
  , show (2 + 3 * 4 ^ 2, 2 ^ 3 ^ 2, 100 `div` 5 `div` 2, 1 : [2] ++ 3 : [])
  , show (True || False && False, 1 + 1 `elem` [2] && 2 < 3, succ >.> (* 2) $ 3)
  , show (1 + if False then 1 else 2 + 3, 2 * let x = 1 in x + 2, (\x -> x + 1) $ 2 * 3)
  ])

infixr 3 ^-

-- prints: (a(bc))
-- prints: ((ab)c)
-- prints: (7,10,True,8,7)
-- prints: (50,512,10,[1,2,3])
-- prints: (True,True,8)
-- prints: (6,6,7)
