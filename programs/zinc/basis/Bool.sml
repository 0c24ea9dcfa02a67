structure Bool =
struct
  datatype bool = datatype bool
  val not = not

  fun toString true = "true"
    | toString false = "false"

  fun fromString text =
    let val word = String.map Char.toLower (Substring.string (Substring.dropl Char.isSpace (Substring.full text)))
    in
      if String.isPrefix "true" word then SOME true
      else if String.isPrefix "false" word then SOME false
      else NONE
    end
end
