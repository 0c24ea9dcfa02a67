(*
-- prints: hd 1 Empty
-- prints: tl [2] Empty
-- prints: null false true
-- prints: length 0 3
-- prints: rev [] [3,2,1]
-- prints: @ [] [1] [2] [1,2,3]
-- prints: valOf 1 Option
-- prints: getOpt 1 2
-- prints: isSome true false
-- prints: chr Chr \^@ A \255 Chr
-- prints: ord 0 97 255
-- prints: foldl <0> <cba0>
-- prints: foldr <0> <abc0>
-- prints: effects <abc> <abc> <abc> <cba> <xy>
-- prints: substring <abc> <b> <> Subscript Subscript Subscript Subscript
-- prints: concat <> <> <abcdefghi>
-- prints: explode [] [a,\^@,\255]
-- prints: implode <> <a\^@\255>
-- prints: size 0 1 2 3 4 5 1
-- prints: vector 0 2
-- prints: exnName <Own> <Fail> <Bind> <Match> <Span> <Empty> <Option>
-- prints: exnMessage Own Div Fail "" Fail "a\"b\n\200"
-- prints: substring type <ab>
-- prints: kept 1 2 3 4 5 6 7
*)
val int = Int.toString
val bool = Bool.toString
fun text s = "<" ^ String.toString s ^ ">"
val char = Char.toString
fun list show xs = "[" ^ String.concatWith "," (map show xs) ^ "]"
val trace = ref ""
fun note s = trace := !trace ^ s
fun traced f x = (trace := ""; f x; !trace)
fun each label show f inputs =
  (print label; app (fn x => print (" " ^ (show (f x) handle e => exnName e))) inputs; print "\n")

exception Own
val () = each "hd" int hd [[1, 2], []]
val () = each "tl" (list int) tl [[1, 2], []]
val () = each "null" bool null [[1], []]
val () = each "length" int length [[], [1, 2, 3]]
val () = each "rev" (list int) rev [[], [1, 2, 3]]
val () = each "@" (list int) op @ [([], []), ([1], []), ([], [2]), ([1, 2], [3])]
val () = each "valOf" int valOf [SOME 1, NONE]
val () = each "getOpt" int getOpt [(SOME 1, 2), (NONE, 2)]
val () = each "isSome" bool isSome [SOME 1, NONE]
val () = each "chr" char chr [~1, 0, 65, 255, 256]
val () = each "ord" int ord [#"\000", #"a", #"\255"]
val () = each "foldl" text (foldl op ^ "0") [[], ["a", "b", "c"]]
val () = each "foldr" text (foldr op ^ "0") [[], ["a", "b", "c"]]
val () = each "effects" text (fn f => traced f ["a", "b", "c"])
  [app note, ignore o map note, foldl (note o #1) (), foldr (note o #1) (), fn _ => note "x" before note "y"]
val () = each "substring" text substring
  [("abc", 0, 3), ("abc", 1, 1), ("abc", 3, 0), ("abc", 4, 0), ("abc", ~1, 1), ("abc", 1, ~1), ("abc", 1, 3)]
val () = each "concat" text concat [[], [""], ["a", "", "bcd", "efghi"]]
val () = each "explode" (list char) explode ["", "a\000\255"]
val () = each "implode" text implode [[], [#"a", #"\000", #"\255"]]
val () = each "size" int size ["", "a", "ab", "abc", "abcd", "abcde", str #"\000"]
val () = each "vector" int (Vector.length o vector) [[], [1, 2]]
val () = each "exnName" text exnName [Own, Fail "x", Bind, Match, General.Span, List.Empty, Option.Option]
val () = each "exnMessage" (fn s => s) exnMessage [Own, Div, Fail "", Fail "a\"b\n\200"]
val () = each "substring type" text (fn s : substring => Substring.string s) [Substring.full "ab"]

(* Opening a structure brings in the standard's names alone. *)
val unescape = 1 and base = 2 and digits = 3 and Rows = 4 and fill = 5 and items = 6 and Console = 7
local open Char String StringCvt Int Word Bool List Array Vector Array2 TextIO
in val kept = [unescape, base, digits, Rows, fill, items, Console] end
val () = each "kept" int (fn n => n) kept
