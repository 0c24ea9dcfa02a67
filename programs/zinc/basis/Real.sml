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

  fun ?= (a, b) = not (a < b orelse a > (b : real))
  fun *+ (a : real, b, c) = a * b + c
  fun *- (a : real, b, c) = a * b - c

  fun compare (a, b) =
    if a < b then LESS else if a > b then GREATER else if == (a, b) then EQUAL else raise IEEEReal.Unordered

  local open IEEEReal
  in
    fun compareReal (a, b) =
      if a < b then LESS else if a > b then GREATER else if == (a, b) then EQUAL else UNORDERED
    fun class x =
      if isNormal x then NORMAL
      else if == (x, 0.0) then ZERO
      else if isFinite x then SUBNORMAL
      else if isNan x then NAN
      else INF
    fun toInt TO_NEAREST = round
      | toInt TO_NEGINF = floor
      | toInt TO_POSINF = ceil
      | toInt TO_ZERO = trunc
  end

  fun toLarge (x : real) = x
  fun fromLarge (_ : IEEEReal.rounding_mode) (x : real) = x

  fun split x =
    {whole = realTrunc x, frac = copySign (if abs x > maxFinite then 0.0 else x - realTrunc x, x)}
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
    fun rem (a, b) =
      if isFinite a andalso abs b > 0.0 then copySign (remainder (abs a) (abs b), a) else 0.0 / 0.0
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

    fun magnitude (StringCvt.SCI places) x =
          scientific (digitsOf (x, 0, getOpt (places, 6) + 1)) (getOpt (places, 6))
      | magnitude (StringCvt.FIX places) x = fixed (digitsOf (x, 1, getOpt (places, 6))) (getOpt (places, 6))
      | magnitude (StringCvt.GEN count) x =
          let val number as (_, exponent) = digitsOf (x, 0, getOpt (count, 12))
          in
            if exponent < ~6 orelse exponent >= getOpt (count, 12) then scientific number 0
            else fixed number 1
          end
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
    fun fmt style =
      if not (check style) then raise Size
      else fn x =>
        if isNan x then "nan"
        else (if signBit x then "~" else "") ^ (if isFinite x then magnitude style x else "inf")
    fun toString x = fmt (StringCvt.GEN NONE) x
  end

  local
    fun digits getc source = StringCvt.splitl (fn c => #"0" <= c andalso c <= #"9") getc source

    fun fraction getc source =
      case getc source of
        SOME (#".", rest) => (case digits getc rest of ("", _) => ("", source) | read => read)
      | _ => ("", source)

    (* One that is too large for any text to make up for is cut short. *)
    fun exponent getc source =
      case Scanning.after "e" getc source of
        NONE => (0, source)
      | SOME rest =>
          let val (sign, rest) = Scanning.sign getc rest
              fun add (digit, n) = if abs n > 10000000 then n else 10 * n + sign * digit
          in getOpt (Scanning.digits 10 add 0 getc rest, (0, source)) end

    (* 0.DIGITS times a power of ten. Of the digits after 800, it only matters whether all are 0. *)
    fun value (#"0" :: digits) power = value digits (power - 1)
      | value digits power =
          let
            fun cut _ [] = []
              | cut 0 later = if List.all (fn c => c = #"0") later then [] else [#"1"]
              | cut n (c :: cs) = c :: cut (n - 1) cs
            val sign = if power < 0 then "e-" else "e"
            val text = concat ["0.", implode (cut 800 digits), "0", sign, Int.toString (abs power)]
          in
            (_primitive "ml_real_read" : string -> real) text
          end

    fun named [] _ _ = NONE
      | named ((name, x) :: others) getc source =
          case Scanning.after name getc source of
            SOME rest => SOME (x, rest)
          | NONE => named others getc source

    fun unsigned getc source =
      let
        val (whole, rest) = digits getc source
        val (places, rest) = fraction getc rest
      in
        if whole = "" andalso places = "" then
          named [("infinity", posInf), ("inf", posInf), ("nan", abs (0.0 / 0.0))] getc source
        else
          let val (power, rest) = exponent getc rest
          in SOME (value (explode (whole ^ places)) (power + size whole), rest) end
      end
  in
    fun scan getc source =
      let val (sign, start) = Scanning.sign getc (StringCvt.skipWS getc source)
      in
        case unsigned getc start of
          SOME (x, rest) => SOME (if sign < 0 then ~x else x, rest)
        | NONE => NONE
      end
    fun fromString text = StringCvt.scanString scan text
  end

  val ~ : real -> real = ~ and abs : real -> real = abs
  val op + : real * real -> real = op + and op - : real * real -> real = op -
  val op * : real * real -> real = op * and op / = op /
  val op < : real * real -> bool = op < and op <= : real * real -> bool = op <=
  val op > : real * real -> bool = op > and op >= : real * real -> bool = op >=
end
