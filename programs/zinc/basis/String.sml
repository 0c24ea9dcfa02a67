structure String =
struct
  type string = string
  type char = char

  val maxSize = (_primitive "ml_max_int" : unit -> int) ()
  val size = size and substring = substring and op ^ = op ^ and concat = concat
  val str = str and implode = implode and explode = explode
  val sub = _primitive "ml_sub" : string * int -> char

  fun extract (s, start, SOME count) = substring (s, start, count)
    | extract (s, start, NONE) = substring (s, start, if start < 0 then 0 else size s - start)

  fun concatWith _ [] = ""
    | concatWith separator (first :: others) =
        concat (first :: foldr (fn (s, later) => separator :: s :: later) [] others)

  fun translate f s = concat (map f (explode s))
  val toString = _primitive "ml_escape" : string -> string
  fun toCString s = translate Char.toCString s

  fun scan getc source =
    case Scanning.string Scanning.mlCharacter getc source of
      SOME (s, rest) => SOME (s, Scanning.skipGaps getc rest)
    | NONE => case Scanning.gap getc source of SOME rest => SOME ("", rest) | NONE => NONE
  fun fromString text = StringCvt.scanString scan text
  fun fromCString text = StringCvt.scanString (Scanning.string Scanning.cCharacter) text

  local
    fun split _ [] field earlier = rev (implode (rev field) :: earlier)
      | split isSeparator (c :: cs) field earlier =
          if isSeparator c then split isSeparator cs [] (implode (rev field) :: earlier)
          else split isSeparator cs (c :: field) earlier
  in
    fun fields isSeparator s = split isSeparator (explode s) [] []
    fun tokens isSeparator s = List.filter (fn field => field <> "") (fields isSeparator s)
  end

  local
    fun agrees part s start i =
      i = size part orelse sub (part, i) = sub (s, start + i) andalso agrees part s start (i + 1)
    fun fits part s start = start >= 0 andalso size part <= size s - start
    fun isAt part s start = fits part s start andalso agrees part s start 0
    fun isFrom part s start =
      fits part s start andalso (agrees part s start 0 orelse isFrom part s (start + 1))
  in
    fun isPrefix part s = isAt part s 0
    fun isSuffix part s = isAt part s (size s - size part)
    fun isSubstring part s = isFrom part s 0
  end

  fun compare (a, b) =
    case (_primitive "ml_string_compare" : string * string -> int) (a, b) of
      0 => EQUAL
    | 1 => GREATER
    | _ => LESS
  fun collate compare (a, b) = List.collate compare (explode a, explode b)
  fun map f s = implode (List.map f (explode s))

  val op < : string * string -> bool = op < and op <= : string * string -> bool = op <=
  val op > : string * string -> bool = op > and op >= : string * string -> bool = op >=
end
