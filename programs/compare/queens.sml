(* Counts the ways to place n queens, by backtracking. *)

fun safe _ _ [] = true
  | safe column distance (q :: qs) =
      q <> column andalso q <> column + distance andalso q <> column - distance
      andalso safe column (distance + 1) qs

fun queens n =
  let
    fun place rows placed =
      let
        fun try column =
          if column = 0 then 0
          else if safe column 1 placed then place (rows - 1) (column :: placed) + try (column - 1)
          else try (column - 1)
      in
        if rows = 0 then 1 else try n
      end
  in
    place n []
  end

val () = print (Int.toString (queens 8) ^ "\n")
