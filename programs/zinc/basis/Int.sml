structure Int =
struct
  type int = int

  val precision = SOME ((_primitive "ml_precision" : unit -> int) ())
  val maxInt = SOME ((_primitive "ml_max_int" : unit -> int) ())
  val minInt = SOME (~1 - valOf maxInt)

  val toInt = _primitive "identity" : int -> int
  val fromInt = toInt
  val quot = _primitive "QuotInt" : int * int -> int
  val rem = _primitive "RemInt" : int * int -> int
  val toString = _primitive "ml_int_to_string" : int -> string

  fun min (a : int, b) = if a < b then a else b
  fun max (a : int, b) = if a < b then b else a
  fun sign n = if n < 0 then ~1 else if n > 0 then 1 else 0
  fun sameSign (a, b) = sign a = sign b
  fun compare (a : int, b) = if a < b then LESS else if a > b then GREATER else EQUAL

  local
    fun digit n = chr (if n < 10 then ord #"0" + n else ord #"A" + n - 10)
    fun digits radix n later =
      let val later = digit (abs (rem (n, radix))) :: later
      in if quot (n, radix) = 0 then later else digits radix (quot (n, radix)) later end
  in
    fun fmt radix n = (if n < 0 then "~" else "") ^ implode (digits (Scanning.base radix) n [])
  end

  fun scan radix getc source =
    let
      val base = Scanning.base radix
      val (sign, rest) = Scanning.sign getc (StringCvt.skipWS getc source)
      val start = if base = 16 then Scanning.skipPrefix base ["0x"] getc rest else rest
    in
      (* With the sign on each digit, the least integer can be read too. *)
      Scanning.digits base (fn (digit, n) => base * n + sign * digit) 0 getc start
    end
  fun fromString text = StringCvt.scanString (scan StringCvt.DEC) text

  val ~ : int -> int = ~ and abs : int -> int = abs
  val op + : int * int -> int = op + and op - : int * int -> int = op - and op * : int * int -> int = op *
  val op div : int * int -> int = op div and op mod : int * int -> int = op mod
  val op < : int * int -> bool = op < and op <= : int * int -> bool = op <=
  val op > : int * int -> bool = op > and op >= : int * int -> bool = op >=
end
