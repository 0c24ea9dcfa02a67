# Fibonacci numbers, from fib 0 = fib 1 = 1.

{fib (< @ [id, %2] -> %1 ; + @ [fib @ - @ [id, %1], fib @ - @ [id, %2]])}

fib : 23
