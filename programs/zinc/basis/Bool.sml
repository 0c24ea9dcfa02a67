structure Bool =
struct
  datatype bool = datatype bool
  val not = not

  fun toString true = "true"
    | toString false = "false"

  fun scan getc source =
    let val start = StringCvt.skipWS getc source
    in
      case (Scanning.after "true" getc start, Scanning.after "false" getc start) of
        (SOME rest, _) => SOME (true, rest)
      | (_, SOME rest) => SOME (false, rest)
      | _ => NONE
    end
  fun fromString text = StringCvt.scanString scan text
end
