structure Char =
struct
  type char = char
  type string = string

  val ord = ord and chr = chr
  val minChar = #"\000" and maxChar = #"\255" and maxOrd = 255
  fun succ c = chr (ord c + 1)
  fun pred c = chr (ord c - 1)
  fun compare (a : char, b) = if a < b then LESS else if a > b then GREATER else EQUAL

  local fun among [] (_ : char) = false
          | among (d :: ds) c = c = d orelse among ds c
  in fun contains text = among (explode text) end
  fun notContains text = not o contains text

  fun isAscii c = c < #"\128"
  fun isUpper c = #"A" <= c andalso c <= #"Z"
  fun isLower c = #"a" <= c andalso c <= #"z"
  fun isDigit c = #"0" <= c andalso c <= #"9"
  fun isAlpha c = isLower c orelse isUpper c
  fun isAlphaNum c = isAlpha c orelse isDigit c
  fun isHexDigit c = isDigit c orelse #"a" <= c andalso c <= #"f" orelse #"A" <= c andalso c <= #"F"
  fun isSpace c = c = #" " orelse #"\t" <= c andalso c <= #"\r"
  fun isPrint c = #" " <= c andalso c <= #"~"
  fun isGraph c = #"!" <= c andalso c <= #"~"
  fun isCntrl c = isAscii c andalso not (isPrint c)
  fun isPunct c = isGraph c andalso not (isAlphaNum c)
  fun toLower c = if isUpper c then chr (ord c + 32) else c
  fun toUpper c = if isLower c then chr (ord c - 32) else c

  fun toString #"\\" = "\\\\"
    | toString #"\"" = "\\\""
    | toString c =
        if isPrint c then str c
        else if #"\a" <= c andalso c <= #"\r" then "\\" ^ substring ("abtnvfr", ord c - 7, 1)
        else if c < #" " then "\\^" ^ str (chr (ord c + 64))
        else "\\" ^ (_primitive "ml_int_to_string" : int -> string) (ord c)

  (* The first character of a text in which escapes are written out, and the rest of the text. *)
  local
    fun code _ 0 n cs = if n > 255 then NONE else SOME (chr n, cs)
      | code radix count n (c :: cs) =
          if isDigit c then code radix (count - 1) (n * radix + ord c - ord #"0") cs
          else if radix = 16 andalso isHexDigit c then code radix (count - 1) (n * radix + ord (toLower c) - 87) cs
          else NONE
      | code _ _ _ [] = NONE
    fun named _ _ [] _ = NONE
      | named c n (letter :: letters) cs = if c = letter then SOME (chr n, cs) else named c (n + 1) letters cs
  in
    fun unescape (#"\\" :: #"^" :: c :: cs) = if #"@" <= c andalso c <= #"_" then SOME (chr (ord c - 64), cs) else NONE
      | unescape (#"\\" :: #"u" :: #"0" :: #"0" :: cs) = code 16 2 0 cs
      | unescape (#"\\" :: c :: cs) =
          if c = #"\\" orelse c = #"\"" then SOME (c, cs)
          else if isDigit c then code 10 3 0 (c :: cs)
          else if isSpace c then gap cs
          else named c 7 (explode "abtnvfr") cs
      | unescape (c :: cs) = if isPrint c andalso c <> #"\\" then SOME (c, cs) else NONE
      | unescape [] = NONE
    and gap (#"\\" :: cs) = unescape cs
      | gap (c :: cs) = if isSpace c then gap cs else NONE
      | gap [] = NONE
  end

  fun fromString text = case unescape (explode text) of SOME (c, _) => SOME c | NONE => NONE

  val op < : char * char -> bool = op < and op <= : char * char -> bool = op <=
  val op > : char * char -> bool = op > and op >= : char * char -> bool = op >=
end
