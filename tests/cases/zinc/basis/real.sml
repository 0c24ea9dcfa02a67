(*
-- flags: --word 32
-- prints: floor 0 0 0 0 1 2 ~1 ~2 ~3 Overflow Overflow Domain
-- prints: ceil 0 0 1 1 2 3 0 ~1 ~2 Overflow Overflow Domain
-- prints: trunc 0 0 0 0 1 2 0 ~1 ~2 Overflow Overflow Domain
-- prints: round 0 0 0 0 2 2 0 ~2 ~3 Overflow Overflow Domain
-- prints: sign 0 0 1 1 1 1 ~1 ~1 ~1 1 1 Domain
-- prints: toInt 0 0 0 0 1 2 ~1 ~2 ~3 Overflow Overflow Domain
-- prints: realFloor 0.0 ~0.0 0.0 0.0 1.0 2.0 ~1.0 ~2.0 ~3.0 1E30 inf nan
-- prints: realCeil 0.0 ~0.0 1.0 1.0 2.0 3.0 ~0.0 ~1.0 ~2.0 1E30 inf nan
-- prints: realTrunc 0.0 ~0.0 0.0 0.0 1.0 2.0 ~0.0 ~1.0 ~2.0 1E30 inf nan
-- prints: abs 0.0 0.0 0.4 0.5 1.5 2.5 0.5 1.5 2.6 1E30 inf nan
-- prints: ~ ~0.0 0.0 ~0.4 ~0.5 ~1.5 ~2.5 0.5 1.5 2.6 ~1E30 ~inf nan
-- prints: checkFloat 0.0 ~0.0 0.4 0.5 1.5 2.5 ~0.5 ~1.5 ~2.6 1E30 Overflow Div
-- prints: realRound 0.0 2.0 2.0 ~3.0 1E30 inf
-- prints: realMod 0.25 ~0.25 0.0 0.0
-- prints: split 1.0 ~1.0 inf
-- prints: isFinite true true true true false
-- prints: isNormal false false true true false
-- prints: signBit false false false true true
-- prints: isNan false false false false false
-- prints: class false true false false false
-- prints: < true false false false false false
-- prints: <= true false true false false true
-- prints: > false true false false false false
-- prints: >= false true true false false true
-- prints: == false false true false false true
-- prints: != true true false true true false
-- prints: ?= false false true true true true
-- prints: unordered false false false true true false
-- prints: compareReal true false false false false false
-- prints: compare < > = Unordered Unordered =
-- prints: + 3.0 1.0 0.0 nan nan inf
-- prints: - ~1.0 3.0 0.0 nan nan nan
-- prints: times 2.0 ~2.0 ~0.0 nan nan inf
-- prints: / 0.5 ~2.0 nan nan nan nan
-- prints: min 1.0 ~1.0 ~0.0 1.0 1.0 inf
-- prints: max 2.0 2.0 ~0.0 1.0 1.0 inf
-- prints: rem 1.5 ~1.5 1.5 nan nan
-- prints: copySign ~1.0 1.0
-- prints: toManExp 0.0@0 0.5@1 ~0.75@4 0.5@~1073
-- prints: fromManExp 12.0 4.94065645841E~324 inf 0.0
-- prints: fused 10.0 2.0
-- prints: RealArray 2.0 Subscript
*)
val int = Int.toString
val bool = Bool.toString
fun order LESS = "<" | order EQUAL = "=" | order GREATER = ">"
fun each label show f inputs =
  (print label; app (fn x => print (" " ^ (show (f x) handle e => exnName e))) inputs; print "\n")

val real = Real.toString
val inf = Real.posInf and nan = Real.posInf - Real.posInf
val halves = [0.0, ~0.0, 0.4, 0.5, 1.5, 2.5, ~0.5, ~1.5, ~2.6, 1E30, inf, nan]
val () = app (fn (name, f) => each name int f halves)
  [("floor", floor), ("ceil", ceil), ("trunc", trunc), ("round", round), ("sign", Real.sign),
   ("toInt", Real.toInt IEEEReal.TO_NEGINF)]
val () = app (fn (name, f) => each name real f halves)
  [("realFloor", Real.realFloor), ("realCeil", Real.realCeil), ("realTrunc", Real.realTrunc),
   ("abs", Real.abs), ("~", Real.~), ("checkFloat", Real.checkFloat)]
val () = each "realRound" real Real.realRound [0.4, 1.5, 2.5, ~2.6, 1E30, inf]
val () = each "realMod" real Real.realMod [1.25, ~1.25, 3.0, inf]
val () = each "split" real (#whole o Real.split) [1.25, ~1.25, inf]
val kinds = [0.0, Real.minPos, Real.minNormalPos, ~Real.maxFinite, Real.negInf]
val () = app (fn (name, f) => each name bool f kinds)
  [("isFinite", Real.isFinite), ("isNormal", Real.isNormal), ("signBit", Real.signBit), ("isNan", Real.isNan),
   ("class", fn x => Real.class x = IEEEReal.SUBNORMAL)]
val pairs = [(1.0, 2.0), (2.0, ~1.0), (0.0, ~0.0), (nan, 1.0), (1.0, nan), (inf, inf)]
val () = app (fn (name, f) => each name bool f pairs)
  [("<", Real.<), ("<=", Real.<=), (">", Real.>), (">=", Real.>=), ("==", Real.==), ("!=", Real.!=),
   ("?=", Real.?=), ("unordered", Real.unordered),
   ("compareReal", fn p => Real.compareReal p = IEEEReal.LESS)]
val () = each "compare" order Real.compare pairs
val () = app (fn (name, f) => each name real f pairs)
  [("+", Real.+), ("-", Real.-), ("times", Real.* ), ("/", Real./), ("min", Real.min), ("max", Real.max)]
val () = each "rem" real Real.rem [(7.5, 2.0), (~7.5, 2.0), (7.5, ~2.0), (1.0, 0.0), (inf, 1.0)]
val () = each "copySign" real Real.copySign [(1.0, ~0.0), (~1.0, 2.0)]
val () = each "toManExp" (fn {man, exp} => real man ^ "@" ^ int exp) Real.toManExp
  [0.0, 1.0, ~12.0, Real.minPos]
val () = each "fromManExp" real (fn n => Real.fromManExp {man = 0.75, exp = n}) [4, ~1074, 5000, ~5000]
val () = each "fused" real (fn f => f (2.0, 3.0, 4.0)) [Real.*+, Real.*-]
val cells : RealArray.array = RealArray.tabulate (3, LargeReal.fromInt)
val () = each "RealArray" real (fn i => Real.toLarge (RealArray.sub (cells, i))) [2, 3]
