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

  (* Near 0 the difference of exponentials would cancel, and the series is short. *)
  fun sinh x =
    if abs x < 0.01 then x * (1.0 + x * x / 6.0 * (1.0 + x * x / 20.0 * (1.0 + x * x / 42.0)))
    else (exp x - exp (~x)) / 2.0
  fun cosh x = (exp x + exp (~x)) / 2.0
  fun tanh x = if x > 20.0 then 1.0 else if x < ~20.0 then ~1.0 else sinh x / cosh x
end
