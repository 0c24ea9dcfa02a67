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

  fun toString c = (_primitive "ml_escape" : string -> string) (str c)
  fun toCString #"?" = "\\?"
    | toCString #"'" = "\\'"
    | toCString c =
        if isPrint c orelse #"\a" <= c andalso c <= #"\r" then toString c
        else "\\" ^ StringCvt.padLeft #"0" 3 (Int.fmt StringCvt.OCT (ord c))

  val scan = Scanning.mlCharacter
  fun fromString text = StringCvt.scanString scan text
  fun fromCString text = StringCvt.scanString Scanning.cCharacter text

  val op < : char * char -> bool = op < and op <= : char * char -> bool = op <=
  val op > : char * char -> bool = op > and op >= : char * char -> bool = op >=
end
