(*
-- prints: tabulate Size [] [0,~1,~2]
-- prints: sub Subscript 5 7 Subscript
-- prints: update Subscript [0,6,7] [5,6,0] Subscript
-- prints: concat [] [5,6,7,5,6,7]
-- prints: map [] [~5,~6,~7]
-- prints: mapi [] [5,7,9]
-- prints: foldli <> <051627>
-- prints: foldri <> <271605>
-- prints: foldl [] [7,6,5]
-- prints: find NONE 6
-- prints: findi NONE (1,6)
-- prints: exists false true
-- prints: all true false
-- prints: collate > < =
-- prints: equality true false false true
-- prints: effects <567> <012> <567> <56> <5> <012>
*)
val int = Int.toString
val bool = Bool.toString
fun text s = "<" ^ String.toString s ^ ">"
fun list show xs = "[" ^ String.concatWith "," (map show xs) ^ "]"
fun option show x = case x of SOME y => show y | NONE => "NONE"
fun pair (left, right) (x, y) = "(" ^ left x ^ "," ^ right y ^ ")"
fun order LESS = "<" | order EQUAL = "=" | order GREATER = ">"
val trace = ref ""
fun note s = trace := !trace ^ s
fun traced f x = (trace := ""; f x; !trace)
fun each label show f inputs =
  (print label; app (fn x => print (" " ^ (show (f x) handle e => exnName e))) inputs; print "\n")

val ints = list int o Vector.foldr op :: []
val v = Vector.fromList [5, 6, 7]
val both = [Vector.fromList [], v]
fun join (i, x, s) = s ^ int i ^ int x
fun even n = (note (int n); n mod 2 = 0)
val () = each "tabulate" ints (fn n => Vector.tabulate (n, ~)) [~1, 0, 3]
val () = each "sub" int (fn i => Vector.sub (v, i)) [~1, 0, 2, 3]
val () = each "update" ints (fn i => Vector.update (v, i, 0)) [~1, 0, 2, 3]
val () = each "concat" ints Vector.concat [[], v :: both]
val () = each "map" ints (Vector.map ~) both
val () = each "mapi" ints (Vector.mapi op +) both
val () = each "foldli" text (Vector.foldli join "") both
val () = each "foldri" text (Vector.foldri join "") both
val () = each "foldl" (list int) (Vector.foldl op :: []) both
val () = each "find" (option int) (Vector.find even) both
val () = each "findi" (option (pair (int, int))) (Vector.findi (even o #2)) both
val () = each "exists" bool (Vector.exists even) both
val () = each "all" bool (Vector.all even) both
val () = each "collate" order (fn w => Vector.collate Int.compare (w, v)) (vector [6] :: both)
val () = each "equality" bool (fn w => w = v) (vector [5, 6, 7] :: vector [5, 6, 8] :: both)
val () = each "effects" text (fn f => traced f v)
  [Vector.app (ignore o even), Vector.appi (ignore o even o #1), ignore o Vector.map even,
   ignore o Vector.exists even, ignore o Vector.all even, fn _ => ignore (Vector.tabulate (3, even))]
