(* Curried arguments go from right to left, and the function comes last. All else goes from left to right.
-- prints: 21f 345678
*)
fun mark text value = (print text; value)
val _ = mark "f " (fn _ => fn _ => ()) (mark "1" ()) (mark "2" ())
val _ = (mark "3" 0 + mark "4" 0 - mark "5" 0, [mark "6" (), mark "7" ()], mark "8\n" ())
