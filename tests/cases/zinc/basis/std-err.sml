(* What goes to stdErr is no part of stdout.
-- prints: out
*)
val () = TextIO.output (TextIO.stdErr, "elsewhere\n")
val () = TextIO.output (TextIO.stdOut, "out\n")
