(*
-- prints: div Overflow 3 ~4 ~4 3 ~3 0 Div
-- prints: mod 0 1 1 ~1 ~1 0 0 Div
-- prints: quot 3 ~3 ~3 3 ~3 0 Div
-- prints: rem 0 1 ~1 1 ~1 0 0 Div
-- prints: overflow Overflow Overflow Overflow Overflow Overflow Overflow ~1 1
-- prints: min 2 ~7 ~2 ~7 ~2 0 0
-- prints: max 7 2 7 ~2 6 3 1
-- prints: sign ~1 0 1
-- prints: sameSign true false false true false false false
-- prints: compare < > =
-- prints: operators true true false false
-- prints: fmt 0 0 0 0
-- prints: fmt 11111111 377 255 FF
-- prints: fmt ~1111111111111 ~17777 ~8191 ~1FFF
-- prints: fromString NONE 12 ~12 ~3 4 NONE NONE 7 0 1 Overflow
-- prints: round trip true true
-- prints: scan 1|9aG 1|9aG 19|aG 410|G
-- prints: scan 2|8 8|8 108| 264|
-- prints: scan 0|x1f 0|x1f 0|x1f ~31|
-- prints: scan 0|Xg 0|Xg 0|Xg 0|Xg
-- prints: scan 0|x 0|x 0|x 0|x
-- prints: scan NONE NONE NONE 15|
-- prints: scan 0|w1 0|w1 0|w1 0|w1
-- prints: toInt ~5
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

val most = valOf Int.maxInt and least = valOf Int.minInt
val signs = [(7, 2), (~7, 2), (7, ~2), (~7, ~2), (6, ~2), (0, 3), (1, 0)]
val () = each "div" int Int.div ((least, ~1) :: signs)
val () = each "mod" int Int.mod ((least, ~1) :: signs)
val () = each "quot" int Int.quot signs
val () = each "rem" int Int.rem ((least, ~1) :: signs)
val () = each "overflow" int (fn f => f ())
  [fn () => most + 1, fn () => least - 1, fn () => Int.~ least, fn () => Int.abs least, fn () => most * 2,
   fn () => Int.* (least, ~1), fn () => Int.+ (most, least), fn () => Int.- (~most, least)]
val () = each "min" int Int.min signs
val () = each "max" int Int.max signs
val () = each "sign" int Int.sign [least, 0, most]
val () = each "sameSign" bool Int.sameSign signs
val () = each "compare" order Int.compare [(least, most), (most, least), (0, 0)]
val () = each "operators" bool (fn f => f (least, most)) [Int.<, Int.<=, Int.>, Int.>=]
val radices = [StringCvt.BIN, StringCvt.OCT, StringCvt.DEC, StringCvt.HEX]
val () = app (fn n => each "fmt" (fn s => s) (fn radix => Int.fmt radix n) radices) [0, 255, ~8191]
val () = each "fromString" (option int) Int.fromString
  ["", "12", " \n~12x", "-3", "+4", "~", "- 1", "007", "0x1F", "1.5", "99999999999999999999999"]
val () = each "round trip" bool (fn n => Int.fromString (int n) = SOME n) [least, most]
val () = app (fn s => each "scan" (fn s => s) (fn radix => scanned int (Int.scan radix) s) radices)
  ["19aG", "108", "~0x1f", "0Xg", "0x", "f", "0w1"]
val () = each "toInt" int (Int.toInt o Int.fromInt) [~5]
