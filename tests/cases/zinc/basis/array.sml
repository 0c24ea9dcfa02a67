(*
-- prints: array Size [] [1,1]
-- prints: tabulate Size [] [0,~1,~2]
-- prints: length 0 3
-- prints: sub Subscript 5 7 Subscript Subscript Subscript
-- prints: update Subscript [0,6,7] [5,6,0] Subscript
-- prints: copy Subscript [0,0,7] [5,0,0] Subscript
-- prints: copyVec [5,6,7] Subscript
-- prints: modify [~5,~6,~7] [5,7,9]
-- prints: foldli <> <051627>
-- prints: foldri <> <271605>
-- prints: foldl [] [7,6,5]
-- prints: app <> <567>
-- prints: appi <> <012>
-- prints: find NONE 6
-- prints: findi NONE (1,6)
-- prints: exists false true
-- prints: all true false
-- prints: collate < =
-- prints: equality true false true
-- prints: IntArray ~2 Subscript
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

val ints = list int o Array.foldr op :: []
fun fresh () = Array.fromList [5, 6, 7]
fun after f x = let val a = fresh () in f (a, x); a end
fun join (i, x, s) = s ^ int i ^ int x
fun even n = n mod 2 = 0
val both = [Array.fromList [], fresh ()]
val () = each "array" ints (fn n => Array.array (n, 1)) [~1, 0, 2]
val () = each "tabulate" ints (fn n => Array.tabulate (n, ~)) [~1, 0, 3]
val () = each "length" int Array.length both
val () = each "sub" int (fn i => Array.sub (fresh (), i)) [~1, 0, 2, 3, valOf Int.minInt, valOf Int.maxInt]
val () = each "update" ints (after (fn (a, i) => Array.update (a, i, 0))) [~1, 0, 2, 3]
val () = each "copy" ints (after (fn (a, i) => Array.copy {src = Array.array (2, 0), dst = a, di = i}))
  [~1, 0, 1, 2]
val () = each "copyVec" ints (after (fn (a, i) => Array.copyVec {src = vector [], dst = a, di = i})) [3, 4]
val () = each "modify" ints (after (fn (a, f) => f a)) [Array.modify ~, Array.modifyi op +]
val () = each "foldli" text (Array.foldli join "") both
val () = each "foldri" text (Array.foldri join "") both
val () = each "foldl" (list int) (Array.foldl op :: []) both
val () = each "app" text (traced (Array.app (note o int))) both
val () = each "appi" text (traced (Array.appi (note o int o #1))) both
val () = each "find" (option int) (Array.find even) both
val () = each "findi" (option (pair (int, int))) (Array.findi (even o #2)) both
val () = each "exists" bool (Array.exists even) both
val () = each "all" bool (Array.all even) both
val () = each "collate" order (fn a => Array.collate Int.compare (a, fresh ())) both
val a = fresh ()
val snapshot = Array.vector a before Array.update (a, 0, 0)
val () = each "equality" bool (fn b => b) [a = a, fresh () = fresh (), snapshot = vector [5, 6, 7]]
val counts : IntArray.array = IntArray.tabulate (3, ~)
val () = each "IntArray" int (fn i => IntArray.sub (counts, i)) [2, 3]
