(*
-- prints: zip [] [(1,3),(2,4)] [(1,3),(2,4)] [(1,0)]
-- prints: zipEq [] [(1,3),(2,4)] UnequalLengths UnequalLengths
-- prints: unzip ([],[]) ([1,3],[2,4])
-- prints: map [] [~2,~2] [~2,~2] [1]
-- prints: mapEq [] [~2,~2] UnequalLengths UnequalLengths
-- prints: app <> <12> <12> <1>
-- prints: appEq <> <12> UnequalLengths UnequalLengths
-- prints: foldl <> <1324> <1324> <10>
-- prints: foldr <> <2413> <2413> <10>
-- prints: foldlEq <> <1324> UnequalLengths UnequalLengths
-- prints: foldrEq <> <2413> UnequalLengths UnequalLengths
-- prints: all true true true false
-- prints: exists false true true false
-- prints: allEq true true false false
-- prints: effects of map <> <12> <12> <1>
-- prints: effects of all <> <12> <12> <1>
*)
val int = Int.toString
val bool = Bool.toString
fun text s = "<" ^ String.toString s ^ ">"
fun list show xs = "[" ^ String.concatWith "," (map show xs) ^ "]"
fun pair (left, right) (x, y) = "(" ^ left x ^ "," ^ right y ^ ")"
val trace = ref ""
fun note s = trace := !trace ^ s
fun traced f x = (trace := ""; f x; !trace)
fun each label show f inputs =
  (print label; app (fn x => print (" " ^ (show (f x) handle e => exnName e))) inputs; print "\n")

val inputs = [([], []), ([1, 2], [3, 4]), ([1, 2, 5], [3, 4]), ([1], [0, 4])]
fun join (x, y, s) = s ^ int x ^ int y
fun less (x, y) = (note (int x); x < y)
val () = each "zip" (list (pair (int, int))) ListPair.zip inputs
val () = each "zipEq" (list (pair (int, int))) ListPair.zipEq inputs
val () = each "unzip" (pair (list int, list int)) ListPair.unzip [[], [(1, 2), (3, 4)]]
val () = each "map" (list int) (ListPair.map op -) inputs
val () = each "mapEq" (list int) (ListPair.mapEq op -) inputs
val () = each "app" text (traced (ListPair.app (ignore o less))) inputs
val () = each "appEq" text (traced (ListPair.appEq (ignore o less))) inputs
val () = each "foldl" text (ListPair.foldl join "") inputs
val () = each "foldr" text (ListPair.foldr join "") inputs
val () = each "foldlEq" text (ListPair.foldlEq join "") inputs
val () = each "foldrEq" text (ListPair.foldrEq join "") inputs
val () = each "all" bool (ListPair.all less) inputs
val () = each "exists" bool (ListPair.exists less) inputs
val () = each "allEq" bool (ListPair.allEq less) inputs
val () = each "effects of map" text (traced (ListPair.map less)) inputs
val () = each "effects of all" text (traced (ListPair.all less)) inputs
