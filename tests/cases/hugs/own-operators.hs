-- Operators that Haskell's Prelude lacks have no fixity to inherit.
-- prints: (16,4)
a .&. b = a + b
a \\ b = a - b
main = print (2 * 5 .&. 3, 2 * 5 \\ 3)
