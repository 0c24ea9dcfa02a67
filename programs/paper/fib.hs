-- Fibonacci numbers, from fib 0 = fib 1 = 1.
fib n = if n < 2 then 1 else fib (n - 1) + fib (n - 2)

main = fib 10
