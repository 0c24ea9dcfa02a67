(* The sum of 1 to n. *)
fun sigma n = if n = 1 then 1 else n + sigma (n - 1)

val () = print (Int.toString (sigma 100) ^ "\n")
