(*
-- prints: isAscii <\^@\a\b\t\n\v\f\r\^N\^_ !\"'/09:?@AFGZ[\\`afgz{~\127>
-- prints: isAlpha <AFGZafgz>
-- prints: isAlphaNum <09AFGZafgz>
-- prints: isCntrl <\^@\a\b\t\n\v\f\r\^N\^_\127>
-- prints: isDigit <09>
-- prints: isGraph <!\"'/09:?@AFGZ[\\`afgz{~>
-- prints: isHexDigit <09AFaf>
-- prints: isLower <afgz>
-- prints: isPrint < !\"'/09:?@AFGZ[\\`afgz{~>
-- prints: isSpace <\t\n\v\f\r >
-- prints: isPunct <!\"'/:?@[\\`{~>
-- prints: isUpper <AFGZ>
-- prints: contains <az\255>
-- prints: notContains <09>
-- prints: toLower @ a z [ a z \200
-- prints: toUpper ` A Z { A Z \230
-- prints: succ b Chr
-- prints: pred a Chr \254
-- prints: compare < = >
-- prints: operators true true false false
-- prints: toCString \000 \a \r \033   \" \' \? \\ a \177 \377
-- prints: fromString NONE a NONE NONE \n NONE A NONE NONE \^A NONE A NONE a NONE \" \" NONE NONE NONE NONE NONE e NONE
-- prints: fromCString NONE a NONE NONE \n NONE 5 5 \174 \^A NONE NONE NONE NONE NONE \" \" A NONE \^@ ? ' A NONE
-- prints: scan a|b A|1 a|\\ \\b
*)
val bool = Bool.toString
fun text s = "<" ^ String.toString s ^ ">"
val char = Char.toString
fun option show x = case x of SOME y => show y | NONE => "NONE"
fun order LESS = "<" | order EQUAL = "=" | order GREATER = ">"
fun scanned show scan s =
  case scan Substring.getc (Substring.full s) of
    SOME (x, rest) => show x ^ "|" ^ String.toString (Substring.string rest)
  | NONE => "NONE"
fun each label show f inputs =
  (print label; app (fn x => print (" " ^ (show (f x) handle e => exnName e))) inputs; print "\n")

val samples = explode "\000\a\b\t\n\v\f\r\014\031 !\"'/09:?@AFGZ[\\`afgz{~\127\128\255"
fun class (name, test) = each name text (fn cs => implode (List.filter test cs)) [samples]
val () = app class
  [("isAscii", Char.isAscii), ("isAlpha", Char.isAlpha), ("isAlphaNum", Char.isAlphaNum),
   ("isCntrl", Char.isCntrl), ("isDigit", Char.isDigit), ("isGraph", Char.isGraph),
   ("isHexDigit", Char.isHexDigit), ("isLower", Char.isLower), ("isPrint", Char.isPrint),
   ("isSpace", Char.isSpace), ("isPunct", Char.isPunct), ("isUpper", Char.isUpper),
   ("contains", Char.contains "az\255"), ("notContains", not o Char.notContains "09")]
val () = each "toLower" char Char.toLower (explode "@AZ[az\200")
val () = each "toUpper" char Char.toUpper (explode "`az{AZ\230")
val () = each "succ" char Char.succ [#"a", Char.maxChar]
val () = each "pred" char Char.pred [#"b", Char.minChar, chr Char.maxOrd]
val () = each "compare" order Char.compare [(#"a", #"b"), (#"a", #"a"), (#"\200", #"a")]
val () = each "operators" bool (fn f => f (#"a", #"b")) [Char.<, Char.<=, Char.>, Char.>=]
val () = each "toCString" (fn s => s) Char.toCString (explode "\000\a\r\027 \"'?\\a\127\255")
val escapes =
  ["", "ab", "\n", "\\", "\\n", "\\q", "\\065", "\\65", "\\256", "\\^A", "\\^a", "\\u0041", "\\u0141",
   "\\ \n\\a", "\\ a", "\\\"", "\"", "\\x41", "\\x", "\\0", "\\?", "\\'", "\\1018", "\200"]
val () = each "fromString" (option char) Char.fromString escapes
val () = each "fromCString" (option char) Char.fromCString escapes
val () = each "scan" (fn s => s) (scanned char Char.scan) ["ab", "\\0651", "a\\ \\b"]
