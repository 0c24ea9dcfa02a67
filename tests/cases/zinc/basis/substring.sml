(*
-- prints: substring 0<abc> 3<> Subscript Subscript Subscript
-- prints: extract 1<bc> Subscript 1<b>
-- prints: slice 3<b,c,,d> 9<> Subscript Subscript 3<b,c,,d> Subscript Subscript
-- prints: sub Subscript a d Subscript
-- prints: size 7 0
-- prints: isEmpty false true
-- prints: first a NONE
-- prints: getc (a,3<b,c,,d>) NONE
-- prints: triml Subscript 2<ab,c,,d> 4<,c,,d> 9<>
-- prints: trimr Subscript 2<ab,c,,d> 2<ab,c,> 2<>
-- prints: trim all <> <>
-- prints: splitAt Subscript (2<>,2<ab,c,,d>) (2<ab>,4<,c,,d>) (2<ab,c,,d>,9<>) Subscript
-- prints: splitl (2<ab>,4<,c,,d>) (1<>,1<>)
-- prints: splitr (2<ab,c,,>,8<d>) (1<>,1<>)
-- prints: ends 2<ab> 4<,c,,d> 8<d> 2<ab,c,,>
-- prints: position (2<>,2<ab,c,,d>) (2<ab,c>,6<,,d>) (2<ab,c,,d>,9<>)
-- prints: isPrefix true true false false false false
-- prints: isSuffix true false true false false false
-- prints: isSubstring true true true false false false
-- prints: fields [2<ab>,5<c>,7<>,8<d>] [1<>]
-- prints: tokens [2<ab>,5<c>,8<d>] []
-- prints: span 2<ab,c,,d> Span Span
-- prints: concat <ab,c,,dab,c,,d> <ab,c,,d-ab,c,,d->
-- prints: compare > = <
-- prints: collate > <
-- prints: walks <ab,c,,d> <d,,c,ba> <ab,c,,d> <AB,C,,D> <ab,c,,d>
*)
val int = Int.toString
val bool = Bool.toString
fun text s = "<" ^ String.toString s ^ ">"
val char = Char.toString
fun list show xs = "[" ^ String.concatWith "," (map show xs) ^ "]"
fun option show x = case x of SOME y => show y | NONE => "NONE"
fun pair (left, right) (x, y) = "(" ^ left x ^ "," ^ right y ^ ")"
fun order LESS = "<" | order EQUAL = "=" | order GREATER = ">"
val trace = ref ""
fun note s = trace := !trace ^ s
fun traced f x = (trace := ""; f x; !trace)
fun each label show f inputs =
  (print label; app (fn x => print (" " ^ (show (f x) handle e => exnName e))) inputs; print "\n")

structure S = Substring
fun part s = case S.base s of (_, start, _) => int start ^ text (S.string s)
val middle = S.substring ("xxab,c,,dyy", 2, 7)
val both = [middle, S.substring ("xy", 1, 0)]
val () = each "substring" part (fn (i, n) => S.substring ("abc", i, n))
  [(0, 3), (3, 0), (2, 2), (~1, 1), (1, ~1)]
val () = each "extract" part (fn (i, n) => S.extract ("abc", i, n)) [(1, NONE), (4, NONE), (1, SOME 1)]
val () = each "slice" part (fn (i, n) => S.slice (middle, i, n))
  [(1, NONE), (7, NONE), (8, NONE), (~1, NONE), (1, SOME 6), (1, SOME 7), (1, SOME ~1)]
val () = each "sub" char (fn i => S.sub (middle, i)) [~1, 0, 6, 7]
val () = each "size" int S.size both
val () = each "isEmpty" bool S.isEmpty both
val () = each "first" (option char) S.first both
val () = each "getc" (option (pair (char, part))) S.getc both
val () = each "triml" part (fn n => S.triml n middle) [~1, 0, 2, 7]
val () = each "trimr" part (fn n => S.trimr n middle) [~1, 0, 2, 7]
val () = each "trim all" text (fn trim => S.string (trim 9 middle)) [S.triml, S.trimr]
val () = each "splitAt" (pair (part, part)) (fn n => S.splitAt (middle, n)) [~1, 0, 2, 7, 8]
val () = each "splitl" (pair (part, part)) (S.splitl Char.isAlpha) both
val () = each "splitr" (pair (part, part)) (S.splitr Char.isAlpha) both
val () = each "ends" part (fn f => f Char.isAlpha middle) [S.takel, S.dropl, S.taker, S.dropr]
val () = each "position" (pair (part, part)) (fn s => S.position s middle) ["", ",,", "dy"]
val parts = ["", "ab", ",d", "dy", "xa", "ab,c,,dy"]
val () = each "isPrefix" bool (fn s => S.isPrefix s middle) parts
val () = each "isSuffix" bool (fn s => S.isSuffix s middle) parts
val () = each "isSubstring" bool (fn s => S.isSubstring s middle) parts
val () = each "fields" (list part) (S.fields Char.isPunct) both
val () = each "tokens" (list part) (S.tokens Char.isPunct) both
val () = each "span" part S.span
  [S.splitAt (middle, 2), (S.triml 3 middle, S.trimr 6 middle), (middle, S.full "other")]
val () = each "concat" text (fn f => f (middle :: both)) [S.concat, S.concatWith "-"]
val () = each "compare" order (fn s => S.compare (middle, S.full s)) ["ab", "ab,c,,d", "b"]
val () = each "collate" order (fn s => S.collate Char.compare (middle, S.full s)) ["ab", "b"]
val () = each "walks" text (fn f => f middle)
  [implode o S.explode, implode o S.foldl op :: [], implode o S.foldr op :: [],
   S.translate (str o Char.toUpper), traced (S.app (note o str))]
