(*
-- prints: toString <true> <false>
-- prints: fromString true false true false NONE NONE NONE
-- prints: scan true|st false| NONE
*)
val bool = Bool.toString
fun text s = "<" ^ String.toString s ^ ">"
fun option show x = case x of SOME y => show y | NONE => "NONE"
fun scanned show scan s =
  case scan Substring.getc (Substring.full s) of
    SOME (x, rest) => show x ^ "|" ^ String.toString (Substring.string rest)
  | NONE => "NONE"
fun each label show f inputs =
  (print label; app (fn x => print (" " ^ (show (f x) handle e => exnName e))) inputs; print "\n")

val () = each "toString" text Bool.toString [true, Bool.not true]
val () = each "fromString" (option bool) Bool.fromString ["true", " false!", "TRUE", "fAlse", "tru", "", "x"]
val () = each "scan" (fn s => s) (scanned bool Bool.scan) ["\n truest", "false", "f"]
