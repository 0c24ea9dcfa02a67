(* A match that misses a value, and a rule that is never chosen.
-- warns: some value fits none of these rules
-- warns: this rule is never chosen
-- prints: 2
*)
datatype light = Red | Green
fun first (x :: _) = x
fun number red = 2
  | number Green = 3
val () = print (Int.toString (number (first [Green])) ^ "\n")
