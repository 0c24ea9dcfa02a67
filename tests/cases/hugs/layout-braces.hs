-- Explicit braces ignore indentation, allow empty items, and mix with layout.
module Main (main) where {
data T = A | B Int; ;
f x = case x of { A -> 0
; B n | n > 0 -> n | otherwise -> m where { m = 0 - n }; };
        g x = let { ; a = 1;
b = 2;; } in a + b +
x;
h x = let a = 1
          b = 2; c = 3
      in a + b + c + x where {};
main = print (map f [A, B 2, B (-3)], g 1, h 1, let {} in 5)
}

-- prints: ([0,2,3],4,7,5)
