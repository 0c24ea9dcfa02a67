(*
-- flags: --word 32
-- prints: fmt 0.0 0.0 0 0.00 0E0 0.000000E0 0.0
-- prints: fmt ~0.0 ~0.0 ~0 ~0.00 ~0E0 ~0.000000E0 ~0.0
-- prints: fmt 1.0 1.0 1 1.00 1E0 1.000000E0 0.1E1
-- prints: fmt 0.5 0.5 0 0.50 5E~1 5.000000E~1 0.5
-- prints: fmt 1.5 1.5 2 1.50 2E0 1.500000E0 0.15E1
-- prints: fmt 2.5 2.5 2 2.50 2E0 2.500000E0 0.25E1
-- prints: fmt 0.005 0.005 0 0.01 5E~3 5.000000E~3 0.5E~2
-- prints: fmt 0.125 0.125 0 0.12 1E~1 1.250000E~1 0.125
-- prints: fmt ~0.001 ~0.001 ~0 ~0.00 ~1E~3 ~1.000000E~3 ~0.1E~2
-- prints: fmt 0.96 0.96 1 0.96 1E0 9.600000E~1 0.96
-- prints: fmt 100.0 100.0 100 100.00 1E2 1.000000E2 0.1E3
-- prints: fmt 999.9996 1E3 1000 1000.00 1E3 9.999996E2 0.9999996E3
-- prints: fmt 123456.789 1.23E5 123457 123456.79 1E5 1.234568E5 0.123456789E6
-- prints: fmt 100000000000.0 1E11 100000000000 100000000000.00 1E11 1.000000E11 0.1E12
-- prints: fmt 1E12 1E12 1000000000000 1000000000000.00 1E12 1.000000E12 0.1E13
-- prints: fmt 1E21 1E21 1000000000000000000000 1000000000000000000000.00 1E21 1.000000E21 0.1E22
-- prints: fmt 0.000001 0.000001 0 0.00 1E~6 1.000000E~6 0.1E~5
-- prints: fmt 1.234E~7 1.23E~7 0 0.00 1E~7 1.234000E~7 0.1234E~6
-- prints: fmt 0.333333333333 0.333 0 0.33 3E~1 3.333333E~1 0.3333333333333333
-- prints: fmt inf inf inf inf inf inf inf
-- prints: fmt ~inf ~inf ~inf ~inf ~inf ~inf ~inf
-- prints: fmt nan nan nan nan nan nan nan
-- prints: toString 0.3 123456789012.0 1E12 1.23456789012E12 1.5E100 1.79769313486E308 4.94065645841E~324
-- prints: long 0.100000 0.1000000000000000055511151 1.00000000000000005551E~1 0.10000000000000001 0.100000000000000005551115123126
-- prints: wrong Size Size Size
*)
fun each label show f inputs =
  (print label; app (fn x => print (" " ^ (show (f x) handle e => exnName e))) inputs; print "\n")

open StringCvt
val styles = [GEN NONE, GEN (SOME 3), FIX (SOME 0), FIX (SOME 2), SCI (SOME 0), SCI NONE, EXACT]
val () = app (fn x => each "fmt" (fn s => s) (fn style => Real.fmt style x) styles)
  [0.0, ~0.0, 1.0, 0.5, 1.5, 2.5, 0.005, 0.125, ~0.001, 0.96, 100.0, 999.9996, 123456.789, 1E11, 1E12, 1E21,
   1E~6, 1.234E~7, 1.0 / 3.0, Real.posInf, Real.negInf, 0.0 / 0.0]
val () = each "toString" (fn s => s) Real.toString
  [0.1 + 0.2, 123456789012.5, 999999999999.5, 1234567890123.0, 1.5E100, Real.maxFinite, Real.minPos]
val () = each "long" (fn s => s) (fn style => Real.fmt style 0.1)
  [FIX NONE, FIX (SOME 25), SCI (SOME 20), GEN (SOME 17), GEN (SOME 30)]
val () = each "wrong" (fn _ => "accepted") Real.fmt [FIX (SOME ~1), SCI (SOME ~1), GEN (SOME 0)]
