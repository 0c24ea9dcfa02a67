(*
-- prints: filter NONE 1
-- prints: join NONE NONE 1 4
-- prints: map NONE ~1 ~4
-- prints: mapPartial NONE NONE 2
-- prints: app <> <1> <4>
-- prints: compose NONE ~1
-- prints: composePartial NONE NONE 1
-- prints: valOf Option 1 4
*)
val int = Int.toString
fun text s = "<" ^ String.toString s ^ ">"
fun option show x = case x of SOME y => show y | NONE => "NONE"
val trace = ref ""
fun note s = trace := !trace ^ s
fun traced f x = (trace := ""; f x; !trace)
fun each label show f inputs =
  (print label; app (fn x => print (" " ^ (show (f x) handle e => exnName e))) inputs; print "\n")

fun half n = if n mod 2 = 0 then SOME (n div 2) else NONE
val inputs = [NONE, SOME 1, SOME 4]
val () = each "filter" (option int) (Option.filter (fn n => n > 0)) [0, 1]
val () = each "join" (option int) Option.join (NONE :: map SOME inputs)
val () = each "map" (option int) (Option.map ~) inputs
val () = each "mapPartial" (option int) (Option.mapPartial half) inputs
val () = each "app" text (traced (Option.app (note o int))) inputs
val () = each "compose" (option int) (Option.compose (~, half)) [1, 2]
val () = each "composePartial" (option int) (Option.composePartial (half, half)) [1, 2, 4]
val () = each "valOf" int Option.valOf inputs
