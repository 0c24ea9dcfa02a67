(* Builds a full binary tree of each depth up to n, and counts the nodes. *)

datatype tree = Leaf | Node of tree * tree

fun build depth = if depth = 0 then Leaf else Node (build (depth - 1), build (depth - 1))

fun nodes Leaf = 0
  | nodes (Node (left, right)) = 1 + nodes left + nodes right

fun trees n = if n = 0 then 0 else nodes (build n) + trees (n - 1)

val () = print (Int.toString (trees 15) ^ "\n")
