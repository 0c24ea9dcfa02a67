(*
-- prints: last Empty 1 3
-- prints: getItem NONE (1,[2,3])
-- prints: nth Subscript 1 3 Subscript Subscript
-- prints: take Subscript [] [1,2] [1,2,3] Subscript
-- prints: drop Subscript [1,2,3] [3] [] Subscript
-- prints: revAppend [1,2,3] [3,2,1,4]
-- prints: concat [] [1,2,3,4]
-- prints: mapPartial [] [1,3]
-- prints: find NONE NONE 3
-- prints: filter [] [1,3]
-- prints: partition ([],[]) ([1,3],[2,4])
-- prints: exists false false true
-- prints: all true true false
-- prints: tabulate Size [] [0,~1,~2]
-- prints: collate = < > < =
-- prints: effects <123> <123> <123> <12> <12> <1> <0123>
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

val xs = [1, 2, 3]
fun odd n = (note (int n); n mod 2 = 1)
val () = each "last" int List.last [[], [1], xs]
val () = each "getItem" (option (pair (int, list int))) List.getItem [[], xs]
val () = each "nth" int (fn n => List.nth (xs, n)) [~1, 0, 2, 3, 4]
val () = each "take" (list int) (fn n => List.take (xs, n)) [~1, 0, 2, 3, 4]
val () = each "drop" (list int) (fn n => List.drop (xs, n)) [~1, 0, 2, 3, 4]
val () = each "revAppend" (list int) List.revAppend [([], xs), (xs, [4])]
val () = each "concat" (list int) List.concat [[], [[], xs, [], [4]]]
val () = each "mapPartial" (list int) (List.mapPartial (Option.filter odd)) [[], xs]
val () = each "find" (option int) (List.find odd) [[], [2], [2, 3, 5]]
val () = each "filter" (list int) (List.filter odd) [[], xs]
val () = each "partition" (pair (list int, list int)) (List.partition odd) [[], [1, 2, 3, 4]]
val () = each "exists" bool (List.exists odd) [[], [2], xs]
val () = each "all" bool (List.all odd) [[], [1], xs]
val () = each "tabulate" (list int) (fn n => List.tabulate (n, ~)) [~1, 0, 3]
val () = each "collate" order (List.collate Int.compare)
  [([], []), ([], xs), (xs, [1]), (xs, [2]), (xs, xs)]
val () = each "effects" text (fn f => traced f xs)
  [ignore o List.filter odd, ignore o List.partition odd, ignore o List.mapPartial (Option.filter odd),
   ignore o List.find (not o odd), ignore o List.all odd, ignore o List.exists odd,
   fn _ => ignore (List.tabulate (4, odd))]
