(*
-- prints: tabulate Size <> <abc>
-- prints: update Subscript <xbc> <abx> Subscript
-- prints: walks <0a1b2c> <2c1b0a> <cba> <abc> <ace> <bcd> <abc> <012> <abcc>
-- prints: find NONE 1
-- prints: findi NONE (1,1)
-- prints: exists false true
-- prints: all true false
-- prints: CharArray <ab...> <ab.ab> Subscript
*)
val int = Int.toString
val bool = Bool.toString
fun text s = "<" ^ String.toString s ^ ">"
val char = Char.toString
fun option show x = case x of SOME y => show y | NONE => "NONE"
fun pair (left, right) (x, y) = "(" ^ left x ^ "," ^ right y ^ ")"
val trace = ref ""
fun note s = trace := !trace ^ s
fun traced f x = (trace := ""; f x; !trace)
fun each label show f inputs =
  (print label; app (fn x => print (" " ^ (show (f x) handle e => exnName e))) inputs; print "\n")

structure V = CharVector
fun join (i, c, s) = s ^ int i ^ str c
val () = each "tabulate" text (fn n => V.tabulate (n, fn i => chr (97 + i))) [~1, 0, 3]
val () = each "update" text (fn i => V.update ("abc", i, #"x")) [~1, 0, 2, 3]
val () = each "walks" text (fn f => f "abc")
  [V.foldli join "", V.foldri join "", implode o V.foldl op :: [], implode o V.foldr op :: [],
   V.mapi (fn (i, c) => chr (ord c + i)), V.map Char.succ, traced (V.app (note o str)),
   traced (V.appi (note o int o #1)), fn s => V.concat [s, V.fromList [V.sub (s, V.length s - 1)]]]
val () = each "find" (option char) (V.find Char.isDigit) ["", "a12"]
val () = each "findi" (option (pair (int, char))) (V.findi (Char.isDigit o #2)) ["", "a12"]
val () = each "exists" bool (V.exists Char.isDigit) ["", "a1"]
val () = each "all" bool (V.all Char.isDigit) ["", "a1"]
val buffer : CharArray.array = CharArray.array (5, #".")
val () = each "CharArray" text
  (fn di => (CharArray.copyVec {src = "ab", dst = buffer, di = di}; CharArray.vector buffer)) [0, 3, 4]
