(* The sum of 1 to n, by a recursion that is n deep. *)

fun sigma n = if n = 0 then 0 else n + sigma (n - 1)

val () = print (Int.toString (sigma 30000) ^ "\n")
