(* Not of the Basis: the printers that the compiler puts together to show a value. Each takes the
   value, and whether it stands as the argument of a constructor. *)
structure ValuePrinting =
struct
  val write = _primitive "ml_value_text" : string -> unit

  fun withText toString x (_ : bool) = write (toString x)
  fun intValue n (_ : bool) = (_primitive "ml_value_int" : int -> unit) n
  fun wordValue w (_ : bool) = (write "0wx"; write (Word.toString w))
  fun charValue c (_ : bool) = (write "#\""; write (Char.toString c); write "\"")
  fun exceptionName e = write (exnName e)

  local
    val sub = _primitive "ml_sub" : string * int -> char
    fun from s i = if i < size s then (write (Char.toString (sub (s, i))); from s (i + 1)) else ()
  in
    fun stringValue s (_ : bool) = (write "\""; from s 0; write "\"")
  end

  fun applied name printer x isArgument =
    if isArgument then (write "("; applied name printer x false; write ")")
    else (write name; write " "; printer x true)

  local
    fun elements _ [] = write "]"
      | elements printer (x :: xs) =
          (printer x false : unit; if null xs then () else write ", "; elements printer xs)

    val length = _primitive "first_field" : 'a -> int
    val sub = _primitive "GetItem" : 'a * int -> 'b
    fun items printer v i =
      if i = length v then write "]"
      else (if i > 0 then write ", " else (); printer (sub (v, i)) false : unit; items printer v (i + 1))

    (* Only a reference or an array can lead back to itself. These are the ones being printed. *)
    val inside : unit ref list ref = ref []
    val address = _primitive "identity" : 'a -> unit ref
    fun once mutable print =
      let
        val this = address mutable
        val outer = !inside
        fun isAmong [] = false
          | isAmong (other :: others) = other = this orelse isAmong others
      in
        if isAmong outer then write "..." else (inside := this :: outer; print () : unit; inside := outer)
      end
  in
    fun listValue printer xs (_ : bool) = (write "["; elements printer xs)
    fun vectorValue printer v true = (write "("; vectorValue printer v false; write ")")
      | vectorValue printer v false = (write "fromList["; items printer v 0)
    fun arrayValue printer a isArgument = once a (fn () => vectorValue printer a isArgument)
    fun refValue printer r isArgument = once r (fn () => applied "ref" printer (!r) isArgument)
  end
end
