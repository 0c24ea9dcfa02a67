(*
-- prints: padLeft <ab> <ab> <ab> <...ab>
-- prints: padRight <ab> <ab> <ab> <ab...>
-- prints: splitl (<>,<>) (<12>,<ab>) (<>,< \t\nab>)
-- prints: takel <> <12> <>
-- prints: dropl <> <ab> < \t\nab>
-- prints: skipWS <> <12ab> <ab>
-- prints: scanString (1,true) NONE NONE
*)
val int = Int.toString
val bool = Bool.toString
fun text s = "<" ^ String.toString s ^ ">"
val char = Char.toString
fun option show x = case x of SOME y => show y | NONE => "NONE"
fun pair (left, right) (x, y) = "(" ^ left x ^ "," ^ right y ^ ")"
fun each label show f inputs =
  (print label; app (fn x => print (" " ^ (show (f x) handle e => exnName e))) inputs; print "\n")

val () = each "padLeft" text (fn n => StringCvt.padLeft #"." n "ab") [valOf Int.minInt, 0, 2, 5]
val () = each "padRight" text (fn n => StringCvt.padRight #"." n "ab") [~1, 0, 2, 5]
val inputs = map Substring.full ["", "12ab", " \t\nab"]
val rest = text o Substring.string
val () = each "splitl" (pair (text, rest)) (StringCvt.splitl Char.isDigit Substring.getc) inputs
val () = each "takel" text (StringCvt.takel Char.isDigit Substring.getc) inputs
val () = each "dropl" rest (StringCvt.dropl Char.isDigit Substring.getc) inputs
val () = each "skipWS" rest (StringCvt.skipWS Substring.getc) inputs
fun two (getc : (char, StringCvt.cs) StringCvt.reader) source =
  case Int.scan StringCvt.DEC getc source of
    SOME (n, left) => Option.map (fn (b, left) => ((n, b), left)) (Bool.scan getc left)
  | NONE => NONE
val () = each "scanString" (option (pair (int, bool))) (StringCvt.scanString two) ["1 true", "1", ""]
