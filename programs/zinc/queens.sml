(* Queens that do not attack each other, three ways: by lists, by exceptions and by arrays. *)

(* A board is the column of the queen in each row so far, the latest first. *)
fun isSafe board column =
  let
    fun clear (_, []) = true
      | clear (distance, other :: earlier) =
          other <> column andalso abs (other - column) <> distance andalso clear (distance + 1, earlier)
  in
    clear (1, board)
  end

fun allBoards n =
  let
    val columns = List.tabulate (n, fn column => column)
    fun extend board = map (fn column => column :: board) (List.filter (isSafe board) columns)
    fun rows 0 = [[]]
      | rows count = List.concat (map extend (rows (count - 1)))
  in
    rows n
  end

exception DeadEnd

fun firstBoard n =
  let
    fun place (board, row, column) =
      if row = n then board
      else if column = n then raise DeadEnd
      else if isSafe board column then
        place (column :: board, row + 1, 0) handle DeadEnd => place (board, row, column + 1)
      else place (board, row, column + 1)
  in
    SOME (place ([], 0, 0)) handle DeadEnd => NONE
  end

fun countBoards n =
  let
    val columns = Array.array (n, false)
    val rising = Array.array (2 * n, false)
    val falling = Array.array (2 * n, false)
    val found = ref 0
    fun isTaken (row, column) =
      Array.sub (columns, column) orelse Array.sub (rising, row + column)
      orelse Array.sub (falling, n + row - column)
    fun mark (row, column, taken) =
      (Array.update (columns, column, taken);
       Array.update (rising, row + column, taken);
       Array.update (falling, n + row - column, taken))
    fun fill row =
      if row = n then found := !found + 1
      else
        let val column = ref 0
        in
          while !column < n do
            (if isTaken (row, !column) then ()
             else (mark (row, !column, true); fill (row + 1); mark (row, !column, false));
             column := !column + 1)
        end
  in
    fill 0;
    !found
  end

fun draw n =
  case firstBoard n of
    NONE => print ("no board of " ^ Int.toString n ^ "\n")
  | SOME board =>
      let fun line queen = List.tabulate (n, fn column => if column = queen then "Q" else ".")
      in app (fn queen => print (String.concatWith " " (line queen) ^ "\n")) (rev board) end

fun compare n =
  print (concat [Int.toString n, " queens: ", Int.toString (length (allBoards n)), " by lists, ",
                 Int.toString (countBoards n), " by arrays\n"])

val () = app compare [1, 2, 3, 4, 5, 6, 7]
val () = app draw [3, 8]
