(* Fibonacci numbers, from fib 0 = fib 1 = 1. *)

fun fib n = if n < 2 then 1 else fib (n - 1) + fib (n - 2)

val () = print (Int.toString (fib 23) ^ "\n")
