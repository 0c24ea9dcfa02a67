(*
-- prints: logic 8 E 6 A C
-- prints: arithmetic 16 C 55 3 2
-- prints: by zero Div Div
-- prints: wraps 0 ~2 1 ~3 ~7
-- prints: toInt 5 Overflow
-- prints: << ~1 ~8 0 0 0 0
-- prints: >> 7 0 0 0 0
-- prints: ~>> ~20 ~5 ~1 ~1
-- prints: compare < > =
-- prints: operators true true false false
-- prints: fmt 0 0 0 0
-- prints: fmt 11111111111111 37777 16383 3FFF
-- prints: fromString NONE FF 1A 1A NONE 0 Overflow
-- prints: round trip true
-- prints: scan 1|9 1|9 13| 19|
-- prints: scan 0|x11 0|x11 0|x11 11|
-- prints: scan 0|w 0|w 0|w 0|w
-- prints: prefix 13| 0|wx1
*)
val int = Int.toString
val bool = Bool.toString
fun option show x = case x of SOME y => show y | NONE => "NONE"
fun order LESS = "<" | order EQUAL = "=" | order GREATER = ">"
fun scanned show scan s =
  case scan Substring.getc (Substring.full s) of
    SOME (x, rest) => show x ^ "|" ^ String.toString (Substring.string rest)
  | NONE => "NONE"
fun each label show f inputs =
  (print label; app (fn x => print (" " ^ (show (f x) handle e => exnName e))) inputs; print "\n")

val word = Word.toString
val ones = Word.notb 0w0
val bits = Word.fromInt Word.wordSize
val () = each "logic" word (fn f => f (0wxC, 0wxA)) [Word.andb, Word.orb, Word.xorb, Word.min, Word.max]
val () = each "arithmetic" word (fn f => f (0w17, 0w5)) [Word.+, Word.-, Word.*, Word.div, Word.mod]
val () = each "by zero" word (fn f => f (0w17, 0w0)) [Word.div, Word.mod]
val () = each "wraps" int Word.toIntX [ones + 0w1, 0w0 - 0w2, ones * ones, Word.~ 0w3, Word.fromInt ~7]
val () = each "toInt" int Word.toInt [0w5, ones]
val () = each "<<" int (fn n => Word.toIntX (Word.<< (ones, n))) [0w0, 0w3, bits, 0w64, 0w256, ones]
val () = each ">>" word (fn n => Word.>> (ones, n)) [bits - 0w3, bits, 0w64, 0w256, ones]
val () = each "~>>" int (fn n => Word.toIntX (Word.~>> (Word.fromInt ~20, n))) [0w0, 0w2, bits, ones]
val () = each "compare" order Word.compare [(0w1, ones), (ones, 0w1), (ones, ones)]
val () = each "operators" bool (fn f => f (0w1, ones)) [Word.<, Word.<=, Word.>, Word.>=]
val radices = [StringCvt.BIN, StringCvt.OCT, StringCvt.DEC, StringCvt.HEX]
val () = app (fn w => each "fmt" (fn s => s) (fn radix => Word.fmt radix w) radices) [0w0, 0w16383]
val () = each "fromString" (option word) Word.fromString
  ["", " fF", "0wx1A", "0X1a", "~1", "0wxg", word ones ^ "0"]
val () = each "round trip" bool (fn w => Word.fromString (word w) = SOME w) [ones]
val () = app (fn s => each "scan" (fn s => s) (fn radix => scanned word (Word.scan radix) s) radices)
  ["19", "0x11", "0w"]
val () = each "prefix" (fn s => s) (scanned word (Word.scan StringCvt.DEC)) ["0w19", "0wx1"]
