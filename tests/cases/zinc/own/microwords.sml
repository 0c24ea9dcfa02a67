(* Reaches every word of microcode/zinc.mc that a program can, for rtl/check.
-- flags: --microcode zinc --heap 60 --max-heap 2000
-- prints: 36 8 ~6 12 TFTFFT FTTTFF 6 5 O O O O S S 40
*)
val zero = ref 0
fun same x = if !zero = 0 then x else same x
fun show text = (print text; print " ")
fun number n = show (Int.toString n)

(* Each slot is grabbed, saved, restored and read, and each Grab once finds no argument. *)
fun sum a b c d e f g h = (same 0; [a, b, c, d, e, f, g, h]; same (h + g + f + e + d + c + b + a) - 0 * a)
fun read a b c d e f g h = (0 + a) + (0 + b) + (0 + c) + (0 + d) + (0 + e) + (0 + f) + (0 + g) + (0 + h)
fun ninth a b c d e f g h i = i
val () = number (same (same (same (same (same (same (same (sum 1) 2) 3) 4) 5) 6) 7) 8)
val _ = (read 1 2 3 4 5 6 7 8, same (ninth 1 2 3 4 5 6 7 8))

fun bind n =
  let val a = n + 1 val b = a + 1 val c = b + 1 val d = c + 1 val e = d + 1 val f = e + 1 val g = f + 1 val h = g + 1
  in length [a, b, c, d, e, f, g, h] end
val () = number (bind 0)

val () = number (same ~2 * same 3 + same 0 * same ~1)
val () = number (same 2 * same 6)

fun truths tests = show (implode (map (fn holds => if holds then #"T" else #"F") tests))
fun compare a b = [a = b, a <> b, a >= b, a > b, a < b, (a : int) <= b]
fun negated (a : int) b = map not [not (a = b), not (a <> b), not (a >= b), not (a > b), not (a < b), not (a <= b)]
fun constant a = [a = 1, a <> 1, a <= 1, a > 1, a < 1, a >= 1]
val _ = map (fn n => (compare n 1, negated n 1, constant n)) [0, 1, 2]
val () = (truths (compare 1 1); truths (compare 2 1))

datatype shape = Point | Circle of int | Box of int * int * int
fun size Point = 0
  | size (Circle r) = r
  | size (Box (a, b, c)) = a + b + c
val () = number (size (Circle (same 0)) + size (Box (same 1, 2, 3)))

val items = Array.array (2, 0)
val () = (Array.update (items, 1, 5); zero := 0; number ((fn k => same (fn i => Array.sub (items, i + k))) 1 0))

fun try f = (f (); ()) handle Overflow => show "O" | Subscript => show "S"
val large = valOf Int.maxInt
val () = app try [fn () => large + 1, fn () => same large + large, fn () => ~2 - same large, fn () => large * 2]
val () = app try [fn () => Array.sub (items, 2), fn () => Array.sub (items, ~1)]
val _ = (large div 3 + 1) * 3 handle Overflow => 0

fun litter n = if n = 40 then n else (same (SOME n, (n, n), n); litter (n + 1))
val () = print (Int.toString (litter 0) ^ "\n")
