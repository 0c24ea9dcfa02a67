structure Option =
struct
  datatype option = datatype option
  exception Option = Option
  val getOpt = getOpt and isSome = isSome and valOf = valOf

  fun filter wanted x = if wanted x then SOME x else NONE
  fun mapPartial _ NONE = NONE
    | mapPartial f (SOME x) = f x
  fun map _ NONE = NONE
    | map f (SOME x) = SOME (f x)
  fun app _ NONE = ()
    | app f (SOME x) = f x
  fun join nested = getOpt (nested, NONE)
  fun compose (f, g) x = map f (g x)
  fun composePartial (f, g) x = mapPartial f (g x)
end
