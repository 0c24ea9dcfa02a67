(* Each evaluation of a declaration makes a new exception, and an alias makes none.
-- prints: own foreign
-- prints: 1
-- prints: s2
-- prints: Option Div Empty A
-- prints: 5
*)
fun say s = print (s ^ "\n")
fun make () = let exception E in (fn () => raise E, fn f => f () handle E => "own") end
val (throw, catch) = make () and (_, other) = make ()
val _ = say (catch throw ^ (other throw handle _ => " foreign"))
exception A of int
exception B = A and C
val _ = say ((raise B 1) handle C => "c" | A 0 => "zero" | B 2 => "two" | A n => Int.toString n)
fun escape (x : 'a) = let exception Out of 'a in (raise Out x) handle Out y => y end
val _ = say (escape "s" ^ Int.toString (escape 2))
fun name f = (f (); "none") handle e => exnName e
val _ = say (String.concatWith " " (map name
  [fn () => valOf NONE, fn () => 1 div 0, fn () => hd [], fn () => raise A 3]))
val _ = say (((raise C) handle C => raise A 5) handle A n => Int.toString n)
