structure Math =
struct
  type real = real

  val pi = 3.141592653589793 and e = 2.718281828459045
  val sqrt = _primitive "ml_real_sqrt" : real -> real
  val exp = _primitive "ml_real_exp" : real -> real
  val ln = _primitive "ml_real_ln" : real -> real
  val pow = _primitive "ml_real_pow" : real * real -> real
  val sin = _primitive "ml_real_sin" : real -> real
  val cos = _primitive "ml_real_cos" : real -> real
  val tan = _primitive "ml_real_tan" : real -> real
  val asin = _primitive "ml_real_asin" : real -> real
  val acos = _primitive "ml_real_acos" : real -> real
  val atan = _primitive "ml_real_atan" : real -> real
  val atan2 = _primitive "ml_real_atan2" : real * real -> real

  (* The quotient can miss a power of ten's exponent by a little. *)
  fun log10 x =
    let val near = ln x / 2.302585092994046
        val whole = (_primitive "ml_real_round" : real -> real) near
    in if (_primitive "ml_real_equal" : real * real -> bool) (pow (10.0, whole), x) then whole else near end

  local
    (* 1 + x^2 / (2 * 3) * (1 + x^2 / (4 * 5) * ...), from the inside out. *)
    fun series square n sum =
      if n = 0 then sum else series square (n - 2) (1.0 + square / real (n * (n + 1)) * sum)
    (* Half of e^x, which may be finite where e^x is not. *)
    fun halfExp x = if x > 700.0 then exp (x / 2.0) / 2.0 * exp (x / 2.0) else exp x / 2.0
  in
    (* Near 0 the difference of exponentials would cancel. *)
    fun sinh x = if abs x < 1.0 then x * series (x * x) 18 1.0 else halfExp x - halfExp (~x)
    fun cosh x = halfExp x + halfExp (~x)
  end
  fun tanh x = if x > 20.0 then 1.0 else if x < ~20.0 then ~1.0 else sinh x / cosh x
end
