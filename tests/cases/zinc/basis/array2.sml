(*
-- prints: array [[0],[0]] [] Size Size
-- prints: fromList [] Size
-- prints: dimensions (2,3)
-- prints: sub 1 6 Subscript Subscript Subscript Subscript
-- prints: update [[0,2,3],[4,5,6]] [[1,2,3],[4,5,0]] Subscript Subscript Subscript Subscript
-- prints: row Subscript [4,5,6] Subscript
-- prints: column Subscript [3,6] Subscript
-- prints: tabulate <00011011> <00100111>
-- prints: app <123456> <142536>
-- prints: fold [6,5,4,3,2,1] [6,3,5,2,4,1]
-- prints: modify [[~1,~2,~3],[~4,~5,~6]] [[~1,~2,~3],[~4,~5,~6]]
-- prints: foldi <012115023126> <104115> <> Subscript
-- prints: modifyi [[1,1,2],[4,1,2]] [[1,2,3],[0,1,6]] [[1,2,3],[4,5,6]] Subscript
-- prints: copy [[1,1,2],[4,4,5]] Subscript
-- prints: equality true false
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

structure A = Array2
val ints = list int o Vector.foldr op :: []
fun grid a = list ints (List.tabulate (A.nRows a, fn i => A.row (a, i)))
fun fresh () = A.fromList [[1, 2, 3], [4, 5, 6]]
fun after f x = let val a = fresh () in f (a, x); a end
fun region (a, (i, j, height, width)) = {base = a, row = i, col = j, nrows = height, ncols = width}
val orders = [A.RowMajor, A.ColMajor]
val places = [(0, 0), (1, 2), (2, 0), (0, 3), (~1, 0), (0, ~1)]
val regions = [(0, 1, NONE, NONE), (1, 0, SOME 1, SOME 2), (2, 3, NONE, NONE), (0, 2, NONE, SOME 2)]
val () = each "array" grid (fn (m, n) => A.array (m, n, 0)) [(2, 1), (0, 2), (~1, 1), (1, ~1)]
val () = each "fromList" grid A.fromList [[], [[1], [2, 3]]]
val () = each "dimensions" (pair (int, int)) A.dimensions [fresh ()]
val () = each "sub" int (fn (i, j) => A.sub (fresh (), i, j)) places
val () = each "update" grid (after (fn (a, (i, j)) => A.update (a, i, j, 0))) places
val () = each "row" ints (fn i => A.row (fresh (), i)) [~1, 1, 2]
val () = each "column" ints (fn j => A.column (fresh (), j)) [~1, 2, 3]
val () = each "tabulate" text (traced (fn way => A.tabulate way (2, 2, fn (i, j) => note (int i ^ int j))))
  orders
val () = each "app" text (traced (fn way => A.app way (note o int) (fresh ()))) orders
val () = each "fold" (list int) (fn way => A.fold way op :: [] (fresh ())) orders
val () = each "modify" grid (after (fn (a, way) => A.modify way ~ a)) orders
val () = each "foldi" text
  (fn r => A.foldi A.ColMajor (fn (i, j, x, s) => s ^ int i ^ int j ^ int x) "" (region (fresh (), r)))
  regions
val () = each "modifyi" grid (after (fn (a, r) => A.modifyi A.RowMajor #2 (region (a, r)))) regions
val () = each "copy" grid
  (after (fn (a, j) => A.copy {src = region (a, (0, 0, NONE, SOME 2)), dst = a, dst_row = 0, dst_col = j}))
  [1, 2]
val a = fresh ()
val () = each "equality" bool (fn b => b = a) [a, fresh ()]
