(*
-- flags: --word 32
-- prints: sqrt 0.0 0.1414213562373 nan 1.0 3.162277660168 inf
-- prints: exp 1.0 1.020201340027 0.6065306597126 2.718281828459 22026.46579481 inf
-- prints: ln ~inf ~3.912023005428 nan 0.0 2.302585092994 inf
-- prints: log10 ~inf ~1.698970004336 nan 0.0 1.0 inf
-- prints: sin 0.0 0.01999866669333 ~0.4794255386042 0.8414709848079 ~0.5440211108894 nan
-- prints: cos 1.0 0.9998000066666 0.8775825618904 0.5403023058681 ~0.8390715290765 nan
-- prints: tan 0.0 0.0200026670934 ~0.5463024898438 1.557407724655 0.6483608274591 nan
-- prints: asin 0.0 0.02000133357339 ~0.5235987755983 1.570796326795 nan nan
-- prints: acos 1.570796326795 1.550794993222 2.094395102393 0.0 nan nan
-- prints: atan 0.0 0.01999733397315 ~0.4636476090008 0.7853981633974 1.471127674304 1.570796326795
-- prints: sinh 0.0 0.02000133336 ~0.5210953054937 1.175201193644 11013.2328747 inf
-- prints: cosh 1.0 1.000200006667 1.127625965206 1.543080634815 11013.2329201 inf
-- prints: tanh 0.0 0.01999733375993 ~0.46211715726 0.7615941559558 0.9999999958777 1.0
-- prints: pow 1024.0 1.414213562373 ~8.0 nan 1.0 inf 0.001 1.0
-- prints: atan2 0.7853981633974 2.356194490192 ~1.570796326795 3.14159265359 0.0
-- prints: others 3.14159265359 2.718281828459 1.116997383081E308 ~0.8522008497672
-- prints: whole logarithms 3 15 ~5
*)
val int = Int.toString
fun each label show f inputs =
  (print label; app (fn x => print (" " ^ (show (f x) handle e => exnName e))) inputs; print "\n")

val real = Real.fmt (StringCvt.GEN (SOME 13))
val inputs = [0.0, 0.02, ~0.5, 1.0, 10.0, Real.posInf]
val () = app (fn (name, f) => each name real f inputs)
  [("sqrt", Math.sqrt), ("exp", Math.exp), ("ln", Math.ln), ("log10", Math.log10), ("sin", Math.sin),
   ("cos", Math.cos), ("tan", Math.tan), ("asin", Math.asin), ("acos", Math.acos), ("atan", Math.atan),
   ("sinh", Math.sinh), ("cosh", Math.cosh), ("tanh", Math.tanh)]
val () = each "pow" real Math.pow
  [(2.0, 10.0), (2.0, 0.5), (~2.0, 3.0), (~2.0, 0.5), (0.0, 0.0), (0.0, ~1.0), (10.0, ~3.0),
   (1.0, Real.posInf)]
val () = each "atan2" real Math.atan2 [(1.0, 1.0), (1.0, ~1.0), (~1.0, 0.0), (0.0, ~1.0), (0.0, 0.0)]
val () = each "others" real (fn x => x) [Math.pi, Real.Math.e, Math.sinh 710.0, Math.sin 1E22]
val () = each "whole logarithms" int (floor o Math.log10) [1E3, 1E15, 1E~5]
