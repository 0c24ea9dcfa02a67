structure StringCvt =
struct
  datatype radix = BIN | OCT | DEC | HEX
  datatype realfmt = SCI of int option | FIX of int option | GEN of int option | EXACT

  local
    fun copies c n = if n <= 0 then [] else c :: copies c (n - 1)
  in
    fun padLeft c width text = implode (copies c (width - size text)) ^ text
    fun padRight c width text = text ^ implode (copies c (width - size text))
  end
end
