(* A `val` whose pattern does not fit raises Bind.
-- prints: handled
-- faults: Bind
-- faults: bind.sml:7
*)
val () = let val [x] = ["a", "b"] in print x end handle Bind => print "handled\n"
val SOME (1, y) = SOME (2, 3)
