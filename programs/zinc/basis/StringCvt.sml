structure StringCvt =
struct
  datatype radix = BIN | OCT | DEC | HEX
  datatype realfmt = SCI of int option | FIX of int option | GEN of int option | EXACT
  type ('a, 'b) reader = 'b -> ('a * 'b) option

  local
    fun copies c n later = if n = 0 then later else copies c (n - 1) (c :: later)
    fun padding c width text = if width <= size text then "" else implode (copies c (width - size text) [])
  in
    fun padLeft c width text = padding c width text ^ text
    fun padRight c width text = text ^ padding c width text
  end

  fun dropl wanted (getc : (char, 'a) reader) source =
    case getc source of
      SOME (c, rest) => if wanted c then dropl wanted getc rest else source
    | NONE => source
  fun skipWS getc source = dropl (fn c => c = #" " orelse #"\t" <= c andalso c <= #"\r") getc source

  fun splitl wanted getc source =
    let
      fun more earlier source =
        case getc source of
          SOME (c, rest) => if wanted c then more (c :: earlier) rest else (implode (rev earlier), source)
        | NONE => (implode (rev earlier), source)
    in
      more [] source
    end
  fun takel wanted getc source = #1 (splitl wanted getc source)

  abstype cs = At of int
  with
    fun scanString scan text =
      let
        val sub = _primitive "ml_sub" : string * int -> char
        fun getc (At i) = if i < size text then SOME (sub (text, i), At (i + 1)) else NONE
      in
        case scan getc (At 0) of
          SOME (x, _ : cs) => SOME x
        | NONE => NONE
      end
  end
end
