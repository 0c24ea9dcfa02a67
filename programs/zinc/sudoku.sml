(* Solves the Sudoku on the input. It always tries the cell with the fewest digits left.
-- input: 4.. .2. 9..
-- input: .2. 9.1 ..8
-- input: 9.. 4.. .2.
-- input: ..3 .7. 2..
-- input: .7. 2.4 .8.
-- input: ..4 .8. 6..
-- input: .3. ..2 ..4
-- input: 7.. 8.3 .9.
-- input: ..2 .4. ..3
*)

(* Sets of the digits 1 to 9, as the bits of a word. *)
abstype digits = Bits of word
with
  local fun bit digit = Word.<< (0w1, Word.fromInt digit)
  in
    val none = Bits 0w0
    fun toggle (Bits set, digit) = Bits (Word.xorb (set, bit digit))
    fun union (Bits a, Bits b) = Bits (Word.orb (a, b))
    fun has (Bits set) digit = Word.andb (set, bit digit) <> 0w0
  end
  val missing =
    let
      fun absent index = List.filter (not o has (Bits (Word.fromInt index))) [1, 2, 3, 4, 5, 6, 7, 8, 9]
      val known = Array.array (1024, NONE)
      fun lookup index =
        case Array.sub (known, index) of
          SOME digits => digits
        | NONE => (Array.update (known, index, SOME (absent index)); lookup index)
    in
      fn Bits set => lookup (Word.toInt set)
    end
end

type cell = {digit : int ref, row : digits ref, column : digits ref, box : digits ref}

val grid : cell Array2.array =
  let
    fun nine () = Vector.tabulate (9, fn _ => ref none)
    val (rows, columns, boxes) = (nine (), nine (), nine ())
  in
    Array2.tabulate Array2.RowMajor (9, 9, fn (i, j) =>
      {digit = ref 0, row = Vector.sub (rows, i), column = Vector.sub (columns, j),
       box = Vector.sub (boxes, i div 3 * 3 + j div 3)})
  end
val cells = rev (Array2.fold Array2.RowMajor op :: [] grid)

fun used ({row, column, box, ...} : cell) = union (!row, union (!column, !box))
fun flip ({row, column, box, ...} : cell, digit) =
  app (fn set => set := toggle (!set, digit)) [row, column, box]
fun write (cell : cell, digit) = (#digit cell := digit; flip (cell, digit))
fun erase (cell : cell) = (flip (cell, !(#digit cell)); #digit cell := 0)

exception BadPuzzle of string

fun give (_, #".") = ()
  | give (cell, c) =
      case Int.fromString (str c) of
        NONE => raise BadPuzzle (str c ^ " is no digit")
      | SOME digit =>
          if has (used cell) digit then raise BadPuzzle (str c ^ " is repeated") else write (cell, digit)

fun read () =
  ListPair.appEq give (cells, List.filter Char.isGraph (explode (TextIO.inputAll TextIO.stdIn)))
  handle ListPair.UnequalLengths => raise BadPuzzle "there must be 81 cells"

val guesses = ref 0

fun solve [] = true
  | solve (first :: others) =
      let
        fun tightest (best, choices, [], rest) = (best, choices, rest)
          | tightest (best, choices, cell :: later, rest) =
              if length choices <= 1 then (best, choices, List.revAppend (rest, cell :: later))
              else
                let val own = missing (used cell)
                in
                  if length own < length choices then tightest (cell, own, later, best :: rest)
                  else tightest (best, choices, later, cell :: rest)
                end
        val (cell, choices, rest) = tightest (first, missing (used first), others, [])
        fun try digit = (write (cell, digit); solve rest orelse (erase cell; false))
      in
        if length choices > 1 then guesses := !guesses + 1 else ();
        List.exists try choices
      end

fun printRow i =
  let fun text (j, cell : cell) = (if j = 3 orelse j = 6 then " " else "") ^ Int.toString (!(#digit cell))
  in Vector.app print (Vector.mapi text (Array2.row (grid, i))); print "\n" end

val () =
  (read ();
   if solve (List.filter (fn {digit, ...} : cell => !digit = 0) cells) then
     (app printRow (List.tabulate (9, fn i => i)); print ("guesses: " ^ Int.toString (!guesses) ^ "\n"))
   else print "there is no solution\n")
  handle BadPuzzle reason => print (reason ^ "\n")
