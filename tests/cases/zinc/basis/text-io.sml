(*
-- input: first line
-- input:
-- input: abcdef
-- input:   42 x
-- input: last
-- input: lines
-- prints: inputLine <first line\n> <\n>
-- prints: lookahead a a
-- prints: input1 a b
-- prints: inputN <> <cd> <ef\n>
-- prints: scanStream 42 NONE
-- prints: endOfStream false
-- prints: inputAll < x\nlast\nlines\n> <>
-- prints: endOfStream true
-- prints: at the end NONE
-- prints: inputLine <one\n> <two\n>
-- prints: lookahead x x
-- prints: input1 x y
-- prints: inputN <> <> <>
-- prints: scanStream NONE NONE
-- prints: endOfStream true
-- prints: inputAll <> <>
-- prints: endOfStream true
-- prints: at the end NONE
-- prints: no newline NONE <a\n>
-- prints: closeIn <>
-- prints: openIn Io
-- prints: abcd
*)
val int = Int.toString
val bool = Bool.toString
fun text s = "<" ^ String.toString s ^ ">"
val char = Char.toString
fun option show x = case x of SOME y => show y | NONE => "NONE"
fun each label show f inputs =
  (print label; app (fn x => print (" " ^ (show (f x) handle e => exnName e))) inputs; print "\n")

open TextIO
fun exercise stream =
  (each "inputLine" (option text) inputLine [stream, stream];
   each "lookahead" (option char) lookahead [stream, stream];
   each "input1" (option char) input1 [stream, stream];
   each "inputN" text (fn n => inputN (stream, n)) [0, 2, 3];
   each "scanStream" (option int) (scanStream (Int.scan StringCvt.DEC)) [stream, stream];
   each "endOfStream" bool endOfStream [stream];
   each "inputAll" text inputAll [stream, stream];
   each "endOfStream" bool endOfStream [stream];
   each "at the end" (option text) inputLine [stream])
val () = exercise stdIn
val () = exercise (openString "one\ntwo\nxy")
val () = each "no newline" (option text) (inputLine o openString) ["", "a"]
val () = each "closeIn" text (fn s => (closeIn s; inputAll s)) [openString "abc"]
val () = each "openIn" text (inputAll o openIn) ["no such file"]
val () = (output (stdOut, "ab"); output1 (stdOut, #"c"))
val () = outputSubstr (stdOut, Substring.extract ("xd\n", 1, NONE))
val () = flushOut stdOut
