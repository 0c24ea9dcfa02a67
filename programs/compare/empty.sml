(* Only starts, and prints a number. *)

val () = print (Int.toString 0 ^ "\n")
