(*
-- flags: --word 32
-- prints: fromString NONE 0.1E1 ~0.15E1 ~0.5 0.2E1 NONE NONE 0.1E4 0.1E~2 0.1E~2 0.1E4 0.0 ~0.0 0.125E2
-- prints: limits inf 0.0 4.94065645841E~324 inf 0.0 NONE
-- prints: ties 0.9007199254740992E16 0.9007199254740994E16 0.9007199254740996E16
-- prints: scan 1.5|x 1.0|.x 1.0|e 1.0|e~ 1.0|.e2 1.0| 2
*)
fun option show x = case x of SOME y => show y | NONE => "NONE"
fun scanned show scan s =
  case scan Substring.getc (Substring.full s) of
    SOME (x, rest) => show x ^ "|" ^ String.toString (Substring.string rest)
  | NONE => "NONE"
fun each label show f inputs =
  (print label; app (fn x => print (" " ^ (show (f x) handle e => exnName e))) inputs; print "\n")

val exact = Real.fmt StringCvt.EXACT
val () = each "fromString" (option exact) Real.fromString
  ["", "1", " ~1.5", "-.5", "+2.", "~", "e5", "1e3", "1E~3", "1e-3", "1e+3", "0.000", "~0", "00012.50"]
val () = each "limits" (option Real.toString) Real.fromString
  ["1e400", "1e~400", "4.9e~324", "1e99999999999", "0e99999999999", "in"]
val () = each "ties" (option exact) Real.fromString
  ["9007199254740993", "9007199254740993.00000000000000000001", "9007199254740995"]
val () = each "scan" (fn s => s) (scanned Real.toString Real.scan)
  ["1.5x", "1.x", "1e", "1e~", "1.e2", "1 2"]
