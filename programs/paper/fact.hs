-- The factorial. BETH cannot multiply, so this adds repeatedly.
fact n = if n == 1 then 1 else mul (fact (n - 1)) n

mul x y = go y y x

go k a c = if c == 1 then a else go k (a + k) (c - 1)

main = fact 5
