-- Fibonacci numbers, from fib 0 = fib 1 = 1.

fib :: Int -> Int
fib n = if n < 2 then 1 else fib (n - 1) + fib (n - 2)

main :: IO ()
main = print (fib 23)
