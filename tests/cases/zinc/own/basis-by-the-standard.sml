(* Where Poly/ML 5.7.1 departs from the standard Basis.
-- flags: --word 32
-- prints: inf ~inf nan NONE 1.5
-- prints: 0
-- prints: Subscript
*)
fun read text = case Real64.fromString text of SOME x => Real64.toString x | NONE => "NONE"
val () = print (String.concatWith " " (map read ["inf", "~Infinity", "NaN", ".", "1.5"]) ^ "\n")
val () = print (Word.toString (valOf (Word.fromString "0w1")) ^ "\n")
val () = print (String.extract ("abc", valOf Int.minInt, NONE) handle e => exnName e ^ "\n")
