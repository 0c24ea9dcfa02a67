(* Conway's Life on a plane without edges. A generation is the sorted list of its live cells. *)

signature LIFE =
sig
  type generation
  val fromPicture : string list -> generation
  val toPicture : generation -> string list
  val population : generation -> int
  val next : generation -> generation
  (* How far the second has moved from the first, if they have one shape. *)
  val shift : generation * generation -> (int * int) option
end

structure Life :> LIFE =
struct
  type cell = int * int
  type generation = cell list

  fun precedes ((row, column) : cell, (row', column')) =
    row < row' orelse row = row' andalso column < column'

  fun merge ([], ys) = ys
    | merge (xs, []) = xs
    | merge (x :: xs, y :: ys) =
        if precedes (y, x) then y :: merge (x :: xs, ys) else x :: merge (xs, y :: ys)

  fun move cells (down, right) = map (fn (row, column) => (row + down, column + right)) cells

  (* Each cell once for each live cell of the nine around and at it. Moving keeps the order. *)
  fun votes cells =
    let fun spread (down, right) cells =
          merge (cells, merge (move cells (down, right), move cells (~down, ~right)))
    in spread (1, 0) (spread (0, 1) cells) end

  fun next cells =
    let
      fun run (cell, count, other :: rest) =
            if other = cell then run (cell, count + 1, rest) else (count, other :: rest)
        | run (_, count, []) = (count, [])
      fun decide [] = []
        | decide (cell :: others) =
            case run (cell, 1, others) of
              (3, rest) => cell :: decide rest
            | (4, rest) => if List.exists (fn live => live = cell) cells then cell :: decide rest
                           else decide rest
            | (_, rest) => decide rest
    in
      decide (votes cells)
    end

  val population = length

  fun shift (old as (row, column) :: _, new as (row', column') :: _) =
        let val step = (row' - row, column' - column)
        in if move old step = new then SOME step else NONE end
    | shift _ = NONE

  fun fromPicture lines =
    let
      fun cellsOf (row, line, later) =
        CharVector.foldri (fn (column, c, later) => if c = #"#" then (row, column) :: later else later)
          later line
    in
      Vector.foldri cellsOf [] (vector lines)
    end

  fun toPicture [] = []
    | toPicture (cells : generation) =
        let
          fun range (x :: xs) =
                let val least = foldl Int.min x xs
                in List.tabulate (foldl Int.max x xs - least + 1, fn i => least + i) end
            | range [] = []
          fun mark row column = if List.exists (fn cell => cell = (row, column)) cells then #"#" else #"."
          val columns = range (map #2 cells)
        in
          map (fn row => implode (map (mark row) columns)) (range (map #1 cells))
        end
end

fun say words = print (String.concatWith " " words ^ "\n")

(* Runs a pattern until its shape returns, or for `limit` generations. *)
fun study (name, limit, picture) =
  let
    val first = Life.fromPicture picture
    fun after (count, now) =
      case Life.shift (first, now) of
        SOME (0, 0) => say [name, "has period", Int.toString count]
      | SOME (down, right) =>
          say [name, "moves", Int.toString down, "down and", Int.toString right, "right in",
               Int.toString count]
      | NONE =>
          if count < limit then after (count + 1, Life.next now)
          else
            (say [name, "has", Int.toString (Life.population now), "cells after", Int.toString count];
             app (fn line => say [line]) (Life.toPicture now))
  in
    after (1, Life.next first)
  end

val () = app study
  [("the block", 5, ["##", "##"]),
   ("the toad", 5, [".###", "###."]),
   ("the glider", 5, [".#.", "..#", "###"]),
   ("the spaceship", 5, ["#..#.", "....#", "#...#", ".####"]),
   ("the pentadecathlon", 20, ["..#....#..", "##.####.##", "..#....#.."]),
   ("the R-pentomino", 15, [".##", "##.", ".#."])]
