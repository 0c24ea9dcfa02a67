-- Comments, names and number literals.
{- Outer {- inner -} still a comment -- and this ends it: -}
{-# INLINE x' #-}
--- Three dashes start a comment too.
a --> b = a - b
a |-- b = a + b
x' = 1
x'y'' = 2
_under_1 = 3
letter = 4
iffy = 5 --no space

main = putStr (unlines
  [ show (9 --> 2, 9 |-- 2, 1 {- gap -} + {--} 2)
  , show [x', x'y'', _under_1, letter, iffy]
  , show [0x1F, 0XaB, 0o17, 0O7, 007]
  , "-- not {- a comment"
  , show (let as = 1; hiding = 2; qualified = 3 in [as,hiding..qualified])
  ])

-- prints: (7,11,3)
-- prints: [1,2,3,4,5]
-- prints: [31,171,15,7,7]
-- prints: -- not {- a comment
-- prints: [1,2,3]
