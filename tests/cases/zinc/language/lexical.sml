(* Constants, escapes, comments and odd names.
-- prints: 31 ~10 7 0 1 255 65
-- prints: \a\b\t\n\v\f\r\"\\A no gapends
-- prints: 21
-- prints: 20true
*)
fun say s = print (s ^ "\n")
(* a (* nested *) comment, with a " in it *)
val _ = say (String.concatWith " " (map Int.toString [0x1F, ~0xA, 007, ~0, ord #"\^A", ord #"\255", ord #"\u0041"]))
val _ = say (String.toString "\a\b\t\n\v\f\r\"\\\065 no gap\
      \ends")
val x' = 1 and x_1 = 2 and !%& = 3 and \ = 4
fun second _y = y
val _ = say (Int.toString (x' + x_1 + !%& + \ + (op * ) (2, 3) + second 0 5))
val _ = say (Word.toString (0wxF * 0w2 + 0w7 div 0w2 - 0w9 mod 0w4) ^ Bool.toString (0w0 - 0w1 > 0w1))
