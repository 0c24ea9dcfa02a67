(*
-- prints: sub Subscript a c Subscript
-- prints: extract <abc> <> Subscript Subscript <b> Subscript
-- prints: concatWith <> <a> <a, , b>
-- prints: map <> <AB1>
-- prints: translate <> <bbcc>
-- prints: fields [<>] [<>,<>] [<a>,<>,<bc>,<>]
-- prints: tokens [] [] [<a>,<bc>]
-- prints: isPrefix true true true false false true false false
-- prints: isSuffix true false false true false true false false
-- prints: isSubstring true true true true true true false false
-- prints: compare > > < < < > > = > >
-- prints: collate < < < < < = > <
-- prints: operators true true false false
-- prints: toCString a\n\000\?\'\310
-- prints: fromString <> <a\nb> <a> NONE <a> NONE <> <a> <> <A\^A> <a\"b>
-- prints: fromCString <> <aAgA\^@> NONE <a?>
-- prints: scan <ab>|\ncd <a\tb>|\\q
-- prints: effects <abc> <abc>
-- prints: round trip true
*)
val bool = Bool.toString
fun text s = "<" ^ String.toString s ^ ">"
val char = Char.toString
fun list show xs = "[" ^ String.concatWith "," (map show xs) ^ "]"
fun option show x = case x of SOME y => show y | NONE => "NONE"
fun order LESS = "<" | order EQUAL = "=" | order GREATER = ">"
val trace = ref ""
fun note s = trace := !trace ^ s
fun traced f x = (trace := ""; f x; !trace)
fun scanned show scan s =
  case scan Substring.getc (Substring.full s) of
    SOME (x, rest) => show x ^ "|" ^ String.toString (Substring.string rest)
  | NONE => "NONE"
fun each label show f inputs =
  (print label; app (fn x => print (" " ^ (show (f x) handle e => exnName e))) inputs; print "\n")

fun comma c = c = #","
val () = each "sub" char (fn i => String.sub ("abc", i)) [~1, 0, 2, 3]
val () = each "extract" text (fn (i, n) => String.extract ("abc", i, n))
  [(0, NONE), (3, NONE), (4, NONE), (~1, NONE), (1, SOME 1), (1, SOME 3)]
val () = each "concatWith" text (String.concatWith ", ") [[], ["a"], ["a", "", "b"]]
val () = each "map" text (String.map Char.toUpper) ["", "aB1"]
val () = each "translate" text (String.translate (fn #"a" => "" | c => implode [c, c])) ["", "abc"]
val () = each "fields" (list text) (String.fields comma) ["", ",", "a,,bc,"]
val () = each "tokens" (list text) (String.tokens comma) ["", ",", "a,,bc,"]
val parts = ["", "a", "ab", "bc", "b", "abc", "abcd", "ac"]
val () = each "isPrefix" bool (fn s => String.isPrefix s "abc") parts
val () = each "isSuffix" bool (fn s => String.isSuffix s "abc") parts
val () = each "isSubstring" bool (fn s => String.isSubstring s "abc") parts
val () = each "compare" order (fn s => String.compare (s, "abc")) ("\200" :: "abc\000" :: parts)
val () = each "collate" order (fn s => String.collate (fn (a, b) => Char.compare (b, a)) (s, "abc")) parts
val () = each "operators" bool (fn f => f ("ab", "b")) [String.<, String.<=, String.>, String.>=]
val () = each "toCString" (fn s => s) String.toCString ["a\n\000?'\200"]
val escapes = ["", "a\\nb", "a\\qb", "\\q", "a\nb", "\n", "\\ \\", "a\\ \\", "\\ \\\n", "\\065\\^A", "a\"b"]
val () = each "fromString" (option text) String.fromString escapes
val () = each "fromCString" (option text) String.fromCString ["", "a\\x41g\\101\\0", "\\q", "a\\?"]
val () = each "scan" (fn s => s) (scanned text String.scan) ["ab\ncd", "a\\tb\\q"]
val () = each "effects" text (fn f => traced f "abc")
  [String.map (fn c => (note (str c); c)), String.translate (fn c => (note (str c); ""))]
val all = CharVector.tabulate (86, fn i => chr (3 * i))
val () = each "round trip" bool (fn (write, read) => read (write all) = SOME all)
  [(String.toString, String.fromString)]
