(* The fast Fourier transform finds the tones of a signal, and multiplies polynomials.
-- flags: --word 32
*)

infix 6 +: -:
infix 7 *:

structure Complex =
struct
  type t = {re : real, im : real}
  fun fromReal x = {re = x, im = 0.0}
  fun polar angle = {re = Math.cos angle, im = Math.sin angle}
  fun (a : t) +: (b : t) = {re = #re a + #re b, im = #im a + #im b}
  fun (a : t) -: (b : t) = {re = #re a - #re b, im = #im a - #im b}
  fun {re = a, im = b} *: {re = c, im = d} : t = {re = a * c - b * d, im = a * d + b * c}
  fun scale factor {re, im} : t = {re = factor * re, im = factor * im}
  fun conjugate {re, im} : t = {re = re, im = ~im}
  fun magnitude {re, im} = Math.sqrt (re * re + im * im)
  fun phase {re, im} = Math.atan2 (im, re)
end

structure Fourier :
sig
  exception NotAPowerOfTwo
  val forward : Complex.t vector -> Complex.t vector
  val inverse : Complex.t vector -> Complex.t vector
end =
struct
  open Complex
  exception NotAPowerOfTwo

  fun reverseBits (1, _, reversed) = reversed
    | reverseBits (n, i, reversed) =
        if n = 0 orelse n mod 2 = 1 then raise NotAPowerOfTwo
        else reverseBits (n div 2, i div 2, 2 * reversed + i mod 2)

  fun for (i, limit, step) body = if i < limit then (body i : unit; for (i + step, limit, step) body) else ()

  fun forward signal =
    let
      val n = Vector.length signal
      val data = Array.tabulate (n, fn i => Vector.sub (signal, reverseBits (n, i, 0)))
      val roots = Vector.tabulate (n div 2, fn k => polar (~2.0 * Math.pi * real k / real n))
      fun butterfly (i, j, root) =
        let val even = Array.sub (data, i) and odd = root *: Array.sub (data, j)
        in Array.update (data, i, even +: odd); Array.update (data, j, even -: odd) end
      fun pass half =
        if half >= n then ()
        else
          (for (0, half, 1) (fn k =>
             let val root = Vector.sub (roots, k * (n div (2 * half)))
             in for (k, n, 2 * half) (fn i => butterfly (i, i + half, root)) end);
           pass (2 * half))
    in
      pass 1;
      Array.vector data
    end

  fun inverse spectrum =
    Vector.map (scale (1.0 / real (Vector.length spectrum)) o conjugate)
      (forward (Vector.map conjugate spectrum))
end

val fixed = Real.fmt (StringCvt.FIX (SOME 4))
val samples = 32

val signal = Vector.tabulate (samples, fn i =>
  let val t = 2.0 * Math.pi * real i / real samples
  in Complex.fromReal (1.5 * Math.cos (3.0 * t + 0.25) + 0.5 * Math.sin (10.0 * t)) end)
val spectrum = Fourier.forward signal

fun tone (k, z) =
  let val amplitude = 2.0 * Complex.magnitude z / real samples
  in
    if k < samples div 2 andalso amplitude > 1E~6 then
      print (concat ["tone ", Int.toString k, ": amplitude ", fixed amplitude,
                     ", phase ", fixed (Complex.phase z), "\n"])
    else ()
  end
val () = Vector.appi tone spectrum

val energy = Vector.foldl (fn ({re, im}, sum) => sum + re * re + im * im) 0.0
val () = print (concat ["energy ", fixed (energy signal), " in time, ",
                        fixed (energy spectrum / real samples), " in frequency\n"])

fun multiply (p, q) =
  let
    val count = length p + length q - 1
    fun room n = if n >= count then n else room (2 * n)
    fun transform coefficients =
      Fourier.forward (Vector.tabulate (room 1, fn i =>
        Complex.fromReal (real (List.nth (coefficients, i) handle Subscript => 0))))
    val (ps, qs) = (transform p, transform q)
    val product = Fourier.inverse (Vector.mapi (fn (i, z) => Complex.*: (z, Vector.sub (qs, i))) ps)
  in
    List.tabulate (count, fn i => round (#re (Vector.sub (product, i))))
  end

val () = print (String.concatWith " " (map Int.toString (multiply ([1, 4, 6, 4, 1], [1, ~3, 3, ~1]))) ^ "\n")
val () = ignore (Fourier.forward (Vector.tabulate (6, Complex.fromReal o real)))
  handle Fourier.NotAPowerOfTwo => print "6 is not a power of two\n"
