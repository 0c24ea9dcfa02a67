(* The console. The machine has no files. *)
structure TextIO =
struct
  type vector = string
  type elem = char

  local
    (* What is left to read. A character is fetched once, and can be read again by `scanStream`. *)
    datatype rest = Rest of {fetch : unit -> char option, fetched : (char * rest) option ref}
    fun unread fetch = Rest {fetch = fetch, fetched = ref NONE}
    fun getc (Rest {fetch, fetched}) =
      case !fetched of
        NONE => (case fetch () of SOME c => (fetched := SOME (c, unread fetch); !fetched) | NONE => NONE)
      | known => known
    fun typed () = case (_primitive "ml_read_byte" : unit -> int) () of ~1 => NONE | code => SOME (chr code)
  in
    abstype outstream = Sink of string -> unit and instream = Source of rest ref
    with
      val stdOut = Sink print and stdErr = Sink (_primitive "ml_print_error" : string -> unit)
      fun output (Sink write, text) = write text
      val stdIn = Source (ref (unread typed))

      fun openString text =
        let val left = ref (explode text)
        in Source (ref (unread (fn () => case !left of [] => NONE | c :: cs => (left := cs; SOME c)))) end
      fun closeIn (Source left) = left := unread (fn () => NONE)

      fun scanStream scan (Source left) =
        case scan getc (!left) of
          SOME (x, rest) => (left := rest; SOME x)
        | NONE => NONE
      fun input1 stream = scanStream (fn getc => getc) stream
      fun lookahead (Source left) = case getc (!left) of SOME (c, _) => SOME c | NONE => NONE
    end
  end

  val print = print
  fun output1 (stream, c) = output (stream, str c)
  fun outputSubstr (stream, part) =
    output (stream, substring ((_primitive "identity" : substring -> string * int * int) part))
  fun flushOut (_ : outstream) = ()
  val closeOut = flushOut
  fun endOfStream stream = not (isSome (lookahead stream))

  local
    (* Reads to the end, or to a character after which `isLast` holds. It is given how many are read. *)
    fun read stream isLast count earlier =
      case input1 stream of
        NONE => implode (rev earlier)
      | SOME c =>
          if isLast c (count + 1) then implode (rev (c :: earlier))
          else read stream isLast (count + 1) (c :: earlier)
  in
    fun input stream = read stream (fn c => fn _ => c = #"\n") 0 []
    fun inputN (stream, n) =
      if n < 0 then raise Size else if n = 0 then "" else read stream (fn _ => fn count => count = n) 0 []
  end

  fun inputAll stream =
    let fun lines earlier = case input stream of "" => concat (rev earlier) | line => lines (line :: earlier)
    in lines [] end

  fun inputLine stream =
    case input stream of
      "" => NONE
    | line => SOME (if substring (line, size line - 1, 1) = "\n" then line else line ^ "\n")

  local
    fun noFile function name =
      raise IO.Io {name = name, function = function, cause = Fail "the machine has no files"}
  in
    fun openIn name : instream = noFile "TextIO.openIn" name
    fun openOut name : outstream = noFile "TextIO.openOut" name
    fun openAppend name : outstream = noFile "TextIO.openAppend" name
  end
end
