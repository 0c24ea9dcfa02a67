-- What is taken beyond Haskell 98, as docs/language.md lists it.
-- warns: exactly one constructor, with exactly one field
-- prints: ([9,-3,4,5,2],[1000,5],[False,True],'a',[1,2,3,4,5],[1,2])
newtype Two = One Int | Two Int Int
newtype Strict = Strict !Int

unbound :: Int
infixl 5 +++

split 1 = 1
split :: Int -> Int
split _ = 2

import Prelude hiding (map)

guarded x | Just y <- x, let z = y, z > 0 = z
typed (x :: Int) = x
(bracketed) ((Just) x) = x

fields (One _) = 1
fields (Two _ _) = 2

sections = [(1 + 2 *) 3, (- 1 *) 3, (1 :: Int +) 3, (case 1 of 1 -> 2 +) 3, (`max`) 1 2]
patterns = [guarded (Just 1), split 2, typed 3, bracketed (Just 4), case Strict 5 of Strict é -> é]

main = (sections, [1_000, 0b101], [False..], 'a\&', patterns, map fields [One 0, Two 0 0])
