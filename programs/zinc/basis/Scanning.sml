(* Not of the Basis: what its `scan` functions share. `getc` reads a character from a source. *)
structure Scanning =
struct
  fun base StringCvt.BIN = 2
    | base StringCvt.OCT = 8
    | base StringCvt.DEC = 10
    | base StringCvt.HEX = 16

  fun lower c = if #"A" <= c andalso c <= #"Z" then chr (ord c + 32) else c

  (* What follows a word, which is given in small letters and may stand in either case. *)
  fun after word getc source =
    let
      fun match [] source = SOME source
        | match (letter :: letters) source =
            case getc source of
              SOME (c, rest) => if lower c = letter then match letters rest else NONE
            | NONE => NONE
    in
      match (explode word) source
    end

  fun sign getc source =
    case getc source of
      SOME (#"~", rest) => (~1, rest)
    | SOME (#"-", rest) => (~1, rest)
    | SOME (#"+", rest) => (1, rest)
    | _ => (1, source)

  local
    fun value c =
      if #"0" <= c andalso c <= #"9" then ord c - ord #"0"
      else if lower c >= #"a" then ord (lower c) - ord #"a" + 10
      else 16
  in
    fun digit base getc source =
      case getc source of
        SOME (c, rest) => if value c < base then SOME (value c, rest) else NONE
      | NONE => NONE
  end

  (* Folds over one digit or more. *)
  fun digits base add zero getc source =
    let
      fun more n source =
        case digit base getc source of
          SOME (d, rest) => more (add (d, n)) rest
        | NONE => SOME (n, source)
    in
      if isSome (digit base getc source) then more zero source else NONE
    end

  (* One of the prefixes is skipped if a digit follows it. *)
  fun skipPrefix _ [] _ source = source
    | skipPrefix base (prefix :: others) getc source =
        case after prefix getc source of
          SOME rest => if isSome (digit base getc rest) then rest else skipPrefix base others getc source
        | NONE => skipPrefix base others getc source

  (* A character by its code, of `least` to `most` digits. *)
  fun code base (least, most) getc source =
    let
      fun more count n source =
        case if count = most then NONE else digit base getc source of
          SOME (d, rest) => if n * base + d > 255 then NONE else more (count + 1) (n * base + d) rest
        | NONE => if count < least then NONE else SOME (chr n, source)
    in
      more 0 0 source
    end

  (* A gap is white space between two backslashes. This gives what follows one or more. *)
  fun gap getc source =
    case after "\\" getc source of
      NONE => NONE
    | SOME rest =>
        case StringCvt.splitl (fn c => c = #" " orelse #"\t" <= c andalso c <= #"\r") getc rest of
          ("", _) => NONE
        | (_, rest) => case after "\\" getc rest of SOME rest => SOME (skipGaps getc rest) | NONE => NONE
  and skipGaps getc source = getOpt (gap getc source, source)

  local
    fun control getc source =
      case getc source of
        SOME (c, rest) => if #"@" <= c andalso c <= #"_" then SOME (chr (ord c - 64), rest) else NONE
      | NONE => NONE

    (* `other` reads the escapes in which Standard ML and C differ. *)
    fun character other getc source =
      case getc source of
        SOME (#"\\", escape) =>
          (case getc escape of
             SOME (#"a", rest) => SOME (#"\a", rest)
           | SOME (#"b", rest) => SOME (#"\b", rest)
           | SOME (#"t", rest) => SOME (#"\t", rest)
           | SOME (#"n", rest) => SOME (#"\n", rest)
           | SOME (#"v", rest) => SOME (#"\v", rest)
           | SOME (#"f", rest) => SOME (#"\f", rest)
           | SOME (#"r", rest) => SOME (#"\r", rest)
           | SOME (#"\\", rest) => SOME (#"\\", rest)
           | SOME (#"\"", rest) => SOME (#"\"", rest)
           | SOME (#"^", rest) => control getc rest
           | SOME (c, rest) => other c escape rest
           | NONE => NONE)
      | SOME (c, rest) => if #" " <= c andalso c <= #"~" then SOME (c, rest) else NONE
      | NONE => NONE
  in
    fun mlCharacter getc source =
      let fun other #"u" _ rest = code 16 (4, 4) getc rest
            | other _ escape _ = code 10 (3, 3) getc escape
      in character other getc (skipGaps getc source) end

    fun cCharacter getc source =
      let fun other #"?" _ rest = SOME (#"?", rest)
            | other #"'" _ rest = SOME (#"'", rest)
            | other #"x" _ rest = code 16 (1, ~1) getc rest
            | other _ escape _ = code 8 (1, 3) getc escape
      in character other getc source end
  end

  (* As many characters as can be read. There is no string if the first is wrong. *)
  fun string character getc source =
    let
      fun more earlier source =
        case character getc source of
          SOME (c, rest) => more (c :: earlier) rest
        | NONE => (implode (rev earlier), source)
    in
      case more [] source of
        ("", rest) => if isSome (getc rest) then NONE else SOME ("", rest)
      | read => SOME read
    end
end
