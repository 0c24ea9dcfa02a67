(*
-- prints: subslice [1,2,3] [2,3] [] Subscript Subscript Subscript Subscript
-- prints: subslice [1,2,3] [2,3] [] Subscript Subscript Subscript Subscript
-- prints: sub Subscript (1,1) (3,3) Subscript
-- prints: base 1 3 3 5
-- prints: getItem (1,[2,3]) NONE
-- prints: folds <011223> <231201> <011223>
-- prints: vectors [~1,~2,~3] [1,3,5] [1,2,3,1,2,3]
-- prints: findi NONE (1,2)
-- prints: all false true
-- prints: update Subscript [0,1,2,9,4] Subscript
-- prints: modify [0,~1,~2,~3,4] [0,1,3,5,4]
-- prints: copy [1,2,3,3,4] [0,1,1,2,3] Subscript
-- prints: copyVec [0,1,1,2,3] Subscript
*)
val int = Int.toString
val bool = Bool.toString
fun text s = "<" ^ String.toString s ^ ">"
fun list show xs = "[" ^ String.concatWith "," (map show xs) ^ "]"
fun option show x = case x of SOME y => show y | NONE => "NONE"
fun pair (left, right) (x, y) = "(" ^ left x ^ "," ^ right y ^ ")"
fun each label show f inputs =
  (print label; app (fn x => print (" " ^ (show (f x) handle e => exnName e))) inputs; print "\n")

structure V = VectorSlice and A = ArraySlice
fun fresh () = Array.tabulate (5, fn i => i)
val ints = list int o Vector.foldr op :: []
fun after f x = let val a = fresh () in f (a, A.slice (a, 1, SOME 3), x); Array.vector a end
fun join (i, x, s) = s ^ int i ^ int x
val bounds = [(0, NONE), (1, SOME 2), (3, NONE), (4, NONE), (~1, NONE), (2, SOME 2), (1, SOME ~1)]
val v = V.slice (Array.vector (fresh ()), 1, SOME 3) and a = A.slice (fresh (), 1, SOME 3)
val () = each "subslice" (ints o V.vector) (fn (i, n) => V.subslice (v, i, n)) bounds
val () = each "subslice" (ints o A.vector) (fn (i, n) => A.subslice (a, i, n)) bounds
val () = each "sub" (pair (int, int)) (fn i => (V.sub (v, i), A.sub (a, i))) [~1, 0, 2, 3]
val () = each "base" int (fn n => n) [#2 (V.base v), #3 (A.base a), V.length v, A.length (A.full (fresh ()))]
val () = each "getItem" (option (pair (int, ints o A.vector))) A.getItem [a, A.subslice (a, 3, NONE)]
val () = each "folds" text (fn f => f join "")
  [fn f => fn s => V.foldli f s v, fn f => fn s => V.foldri f s v, fn f => fn s => A.foldli f s a]
val () = each "vectors" ints (fn w => w) [V.map ~ v, V.mapi op + v, V.concat [v, v]]
val () = each "findi" (option (pair (int, int))) (fn n => A.findi (fn (_, x) => x = n) a) [0, 2]
val () = each "all" bool (fn n => V.all (fn x => x < n) v) [3, 4]
val () = each "update" ints (after (fn (_, s, i) => A.update (s, i, 9))) [~1, 2, 3]
val () = each "modify" ints (after (fn (_, s, f) => f s)) [A.modify ~, A.modifyi op +]
val () = each "copy" ints (after (fn (a, s, i) => A.copy {src = s, dst = a, di = i})) [0, 2, 3]
val () = each "copyVec" ints (after (fn (a, _, i) => A.copyVec {src = v, dst = a, di = i})) [2, 3]
