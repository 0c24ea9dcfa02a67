(* The factorial, modulo a prime. *)

fun fact n = if n = 0 then 1 else n * fact (n - 1) mod 10007

val () = print (Int.toString (fact 10000) ^ "\n")
