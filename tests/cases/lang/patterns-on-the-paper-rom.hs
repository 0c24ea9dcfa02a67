-- flags: --rom paper
-- prints: 13
fib 0 = 1
fib 1 = 1
fib n | n < 2 = 0
      | otherwise = a + b
  where a = fib (n - 1)
        b = fib (n - 2)
main = fib 6
