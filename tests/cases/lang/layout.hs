-- prints: 21
{- A comment {- nested -} over
   two lines. -}
f x = let a = x + 1
          b = let { c = a; d = 2 } in c
                + d
          g y = y + a   -- uses x through a
      in g b
a --> b = a - b
main = f 10 --> 3
