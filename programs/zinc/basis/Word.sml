structure Word =
struct
  type word = word

  val wordSize = valOf Int.precision
  val fromInt = _primitive "ml_word_flip" : int -> word
  val toIntX = _primitive "ml_word_flip" : word -> int
  fun toInt w = if toIntX w < 0 then raise Overflow else toIntX w

  val andb = _primitive "ml_word_and" : word * word -> word
  val orb = _primitive "ml_word_or" : word * word -> word
  val xorb = _primitive "ml_word_xor" : word * word -> word
  val << = _primitive "ml_word_left" : word * word -> word
  val >> = _primitive "ml_word_right" : word * word -> word
  fun notb w = ~ w - 0w1
  fun ~>> (w, bits) = if toIntX w < 0 then notb (>> (notb w, bits)) else >> (w, bits)

  fun min (a : word, b) = if a < b then a else b
  fun max (a : word, b) = if a < b then b else a
  fun compare (a : word, b) = if a < b then LESS else if a > b then GREATER else EQUAL

  fun fmt radix w =
    let
      val base = fromInt (Scanning.base radix)
      val last = Int.fmt radix (toInt (w mod base))
    in
      if w < base then last else fmt radix (w div base) ^ last
    end
  fun toString w = fmt StringCvt.HEX w

  fun scan radix getc source =
    let
      val base = Scanning.base radix
      val prefixes = if base = 16 then ["0wx", "0x"] else ["0w"]
      val start = Scanning.skipPrefix base prefixes getc (StringCvt.skipWS getc source)
      fun add (digit, w) =
        if w > notb (fromInt digit) div fromInt base then raise Overflow else w * fromInt base + fromInt digit
    in
      Scanning.digits base add 0w0 getc start
    end
  fun fromString text = StringCvt.scanString (scan StringCvt.HEX) text

  val ~ : word -> word = ~
  val op + : word * word -> word = op + and op - : word * word -> word = op -
  val op * : word * word -> word = op *
  val op div : word * word -> word = op div and op mod : word * word -> word = op mod
  val op < : word * word -> bool = op < and op <= : word * word -> bool = op <=
  val op > : word * word -> bool = op > and op >= : word * word -> bool = op >=
end
