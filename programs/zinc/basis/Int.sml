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
    fun base StringCvt.BIN = 2
      | base StringCvt.OCT = 8
      | base StringCvt.DEC = 10
      | base StringCvt.HEX = 16
    fun digit n = chr (if n < 10 then ord #"0" + n else ord #"A" + n - 10)
    fun digits radix n later =
      let val later = digit (abs (rem (n, radix))) :: later
      in if quot (n, radix) = 0 then later else digits radix (quot (n, radix)) later end
  in
    fun fmt radix n = (if n < 0 then "~" else "") ^ implode (digits (base radix) n [])
  end

  local
    fun isDigit c = #"0" <= c andalso c <= #"9"
    (* With the sign on each digit, the least integer can be read too. *)
    fun more sign n (c :: cs) = if isDigit c then more sign (10 * n + sign * (ord c - ord #"0")) cs else n
      | more _ n [] = n
    fun number sign (cs as c :: _) = if isDigit c then SOME (more sign 0 cs) else NONE
      | number _ [] = NONE
    fun signed (#"~" :: cs) = number ~1 cs
      | signed (#"-" :: cs) = number ~1 cs
      | signed (#"+" :: cs) = number 1 cs
      | signed (c :: cs) = if c = #" " orelse #"\t" <= c andalso c <= #"\r" then signed cs else number 1 (c :: cs)
      | signed [] = NONE
  in
    fun fromString text = signed (explode text)
  end

  val ~ : int -> int = ~ and abs : int -> int = abs
  val op + : int * int -> int = op + and op - : int * int -> int = op - and op * : int * int -> int = op *
  val op div : int * int -> int = op div and op mod : int * int -> int = op mod
  val op < : int * int -> bool = op < and op <= : int * int -> bool = op <=
  val op > : int * int -> bool = op > and op >= : int * int -> bool = op >=
end
