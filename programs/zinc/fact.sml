(* The factorial, by repeated addition as in programs/paper/fact.hs. *)
fun go k a c = if c = 1 then a else go k (a + k) (c - 1)

fun mul x y = go y y x

fun fact n = if n = 1 then 1 else mul (fact (n - 1)) n

val () = print (Int.toString (fact 5) ^ "\n")
