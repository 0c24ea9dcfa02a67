(*
-- prints: true false
*)
val () = print (Bool.toString true ^ " " ^ Bool.toString (valOf (Bool.fromString " false!")) ^ "\n")
