structure Real =
struct
  type real = real
  structure Math = Math

  val radix = 2 and precision = 53
  val maxFinite = 1.7976931348623157E308 and minPos = 5E~324 and minNormalPos = 2.2250738585072014E~308
  val posInf = 1.0 / 0.0 and negInf = ~1.0 / 0.0

  val fromInt = real and floor = floor and ceil = ceil and trunc = trunc and round = round
  val realFloor = _primitive "ml_real_floor" : real -> real
  val realCeil = _primitive "ml_real_ceil" : real -> real
  val realTrunc = _primitive "ml_real_trunc" : real -> real
  val realRound = _primitive "ml_real_round" : real -> real
  val == = _primitive "ml_real_equal" : real * real -> bool
  val signBit = _primitive "ml_real_sign_bit" : real -> bool

  fun != (a, b) = not (== (a, b))
  fun isNan x = != (x, x)
  fun isFinite x = abs x <= maxFinite
  fun isNormal x = isFinite x andalso abs x >= minNormalPos
  fun unordered (a, b) = isNan a orelse isNan b
  fun sign x = if x < 0.0 then ~1 else if x > 0.0 then 1 else if isNan x then raise Domain else 0
  fun sameSign (a, b) = signBit a = signBit b
  fun copySign (a, b) = if sameSign (a, b) then a else ~a
  fun min (a, b) = if a < b orelse isNan b then a else b
  fun max (a, b) = if a > b orelse isNan b then a else b
  fun checkFloat x = if isNan x then raise Div else if isFinite x then x else raise Overflow

  local exception Unordered
  in
    fun compare (a, b) = if a < b then LESS else if a > b then GREATER else if == (a, b) then EQUAL else raise Unordered
  end

  fun split x = {whole = realTrunc x, frac = copySign (if abs x > maxFinite then 0.0 else x - realTrunc x, x)}
  fun realMod x = #frac (split x)

  local
    val scale = _primitive "ml_real_scale" : real * int -> real
    val exponent = _primitive "ml_real_exponent" : real -> int
    (* Long division, in which each subtraction is exact. *)
    fun remainder a b =
      if a < b then a
      else
        let val multiple = scale (b, exponent a - exponent b)
        in remainder (a - (if multiple > a then multiple / 2.0 else multiple)) b end
  in
    fun fromManExp {man, exp} = scale (man, exp)
    fun toManExp x = {man = scale (x, ~ (exponent x)), exp = exponent x}
    fun rem (a, b) = if isFinite a andalso abs b > 0.0 then copySign (remainder (abs a) (abs b), a) else 0.0 / 0.0
  end

  local
    (* roms/zinc/reals.c has the styles. *)
    val digitsOf = _primitive "ml_real_digits" : real * int * int -> string * int
    fun zeros count = StringCvt.padLeft #"0" count ""
    fun from text start = substring (text, start, size text - start)
    fun fraction "" = ""
      | fraction digits = "." ^ digits

    (* With at least so many places after the point. *)
    fun fixed (digits, exponent) places =
      let
        val whole = Int.max (exponent, 0) + 1
        val all = StringCvt.padRight #"0" (whole + places) (zeros (~exponent) ^ digits)
      in
        substring (all, 0, whole) ^ fraction (from all whole)
      end
    fun scientific (digits, exponent) places = concat [fixed (digits, 0) places, "E", Int.toString exponent]

    fun magnitude (StringCvt.SCI places) x = scientific (digitsOf (x, 0, getOpt (places, 6) + 1)) (getOpt (places, 6))
      | magnitude (StringCvt.FIX places) x = fixed (digitsOf (x, 1, getOpt (places, 6))) (getOpt (places, 6))
      | magnitude (StringCvt.GEN count) x =
          let val number as (_, exponent) = digitsOf (x, 0, getOpt (count, 12))
          in if exponent < ~6 orelse exponent >= getOpt (count, 12) then scientific number 0 else fixed number 1 end
      | magnitude StringCvt.EXACT x =
          case digitsOf (x, 2, 0) of
            ("0", _) => "0.0"
          | (digits, ~1) => "0." ^ digits
          | (digits, exponent) => concat ["0.", digits, "E", Int.toString (exponent + 1)]

    fun check (StringCvt.SCI (SOME places)) = places >= 0
      | check (StringCvt.FIX (SOME places)) = places >= 0
      | check (StringCvt.GEN (SOME count)) = count >= 1
      | check _ = true
  in
    fun fmt style x =
      if not (check style) then raise Size
      else if isNan x then "nan"
      else (if signBit x then "~" else "") ^ (if isFinite x then magnitude style x else "inf")
    fun toString x = fmt (StringCvt.GEN NONE) x
  end

  local
    fun isDigit c = #"0" <= c andalso c <= #"9"
    fun skip (c :: cs) = if c = #" " orelse #"\t" <= c andalso c <= #"\r" then skip cs else c :: cs
      | skip [] = []
    fun lower c = if #"A" <= c andalso c <= #"Z" then chr (ord c + 32) else if c = #"~" then #"-" else c
    fun unsigned (#"i" :: #"n" :: #"f" :: _) _ = SOME posInf
      | unsigned (#"n" :: #"a" :: #"n" :: _) _ = SOME (0.0 / 0.0)
      | unsigned (#"." :: c :: _) read = if isDigit c then SOME (read ()) else NONE
      | unsigned (c :: _) read = if isDigit c then SOME (read ()) else NONE
      | unsigned [] _ = NONE
    fun number cs =
      unsigned cs (fn () =>
        if length cs > 1000 andalso List.all (fn c => c <> #" ") (List.take (cs, 1000)) then raise Size
        else (_primitive "ml_real_read" : string -> real) (implode cs))
  in
    fun fromString text =
      case map lower (skip (explode text)) of
        #"-" :: cs => (case number cs of SOME x => SOME (~x) | NONE => NONE)
      | #"+" :: cs => number cs
      | cs => number cs
  end

  val ~ : real -> real = ~ and abs : real -> real = abs
  val op + : real * real -> real = op + and op - : real * real -> real = op -
  val op * : real * real -> real = op * and op / = op /
  val op < : real * real -> bool = op < and op <= : real * real -> bool = op <=
  val op > : real * real -> bool = op > and op >= : real * real -> bool = op >=
end
