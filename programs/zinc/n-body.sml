(* Three equal masses chase each other round a figure of eight, by leapfrog steps under gravity.
-- flags: --word 32
*)

infix 6 ++
infix 7 **

type point = real * real
fun (x, y) ++ (x', y') : point = (x + x', y + y')
fun factor ** (x, y) : point = (factor * x, factor * y)
fun square (x, y) : real = x * x + y * y
fun between (a, b) = b ++ ~1.0 ** a

type body = {mass : real, position : point ref, velocity : point ref}

fun body (position, velocity) : body = {mass = 1.0, position = ref position, velocity = ref velocity}

val bodies =
  let val place = (0.97000436, ~0.24308753) and speed = (~0.93240737, ~0.86473146)
  in [body (place, ~0.5 ** speed), body (~1.0 ** place, ~0.5 ** speed), body ((0.0, 0.0), speed)] end

fun pairsOf [] = []
  | pairsOf (first :: others) = map (fn other => (first, other)) others @ pairsOf others
val pairs = pairsOf bodies

fun add (cell, change) = cell := !cell ++ change
fun separation (a : body, b : body) = between (!(#position a), !(#position b))

fun drift time ({position, velocity, ...} : body) = add (position, time ** !velocity)

fun kick time (a : body, b : body) =
  let
    val line = separation (a, b)
    val distanceSquared = square line
    val pull = time / (distanceSquared * Math.sqrt distanceSquared)
  in
    add (#velocity a, pull * #mass b ** line);
    add (#velocity b, ~pull * #mass a ** line)
  end

fun step time = (app (drift (time / 2.0)) bodies; app (kick time) pairs; app (drift (time / 2.0)) bodies)

fun energy () =
  let
    fun kinetic ({mass, velocity, ...} : body) = mass * square (!velocity) / 2.0
    fun potential (a : body, b : body) = ~ (#mass a * #mass b) / Math.sqrt (square (separation (a, b)))
  in
    foldl op + 0.0 (map kinetic bodies @ map potential pairs)
  end

val picture = Array2.array (9, 47, #" ")
fun plot ({position = ref (x, y), ...} : body) =
  Array2.update (picture, 4 - round (10.0 * y), 23 + round (20.0 * x), #"*")

fun report time =
  let
    val column = StringCvt.padLeft #" " 10 o Real.fmt (StringCvt.FIX (SOME 5))
    val (x, y) = !(#position (hd bodies))
  in
    print (concat (map column [time, x, y, energy ()]) ^ "\n")
  end

val period = 6.3259 and steps = 100

fun simulate count =
  (if count mod 25 = 0 then report (period * real count / real steps) else ();
   plot (hd bodies);
   if count < steps then (step (period / real steps); simulate (count + 1)) else ())

fun printRow i =
  let val line = Substring.full (implode (Vector.foldr op :: [] (Array2.row (picture, i))))
  in print (Substring.string (Substring.dropr Char.isSpace line) ^ "\n") end

val () = print "      time         x         y    energy\n"
val () = simulate 0
val () = app printRow (List.tabulate (Array2.nRows picture, fn i => i))
