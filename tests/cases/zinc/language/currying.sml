(* Too few arguments, and too many.
-- prints: 6 7 12
*)
fun add a b c = a + b + c
fun choose first = if first then add 1 else fn b => fn c => b * c
val some = add 1 2
val () = print (String.concatWith " " (map Int.toString [some 3, choose true 2 4, choose false 3 4]) ^ "\n")
