(* `and`, `rec`, `local`, `withtype`, `abstype`, replication and `while`.
-- prints: 121true
-- prints: 4
-- prints: true
-- prints: 3
-- prints: ...5
-- prints: 42
*)
fun say s = print (s ^ "\n")
val x = 1
val x = 2 and y = x
val rec even = fn 0 => true | n => odd (n - 1) and odd : int -> bool = fn 0 => false | n => even (n - 1)
val rec f as g = fn 0 => 0 | n => 1 + g (n - 1)
val _ = say (Int.toString (10 * x + y + f 100) ^ Bool.toString (odd 7))
datatype 'a tree = Node of 'a * 'a forest withtype 'a forest = 'a tree list
fun count (Node (_, trees : 'a forest)) = foldl (fn (tree, n) => count tree + n) 1 trees
val _ = say (Int.toString (count (Node (1, [Node (2, []), Node (3, [Node (4, [])])]))))
abstype set = Set of int list
with
  val empty = Set []
  fun add n (Set ns) = Set (n :: ns)
  fun same (a : set, b) = a = b
end
val _ = say (Bool.toString (same (add 1 empty, add 1 empty)))
structure Light = struct datatype t = Red | Green of int end
datatype light = datatype Light.t
val _ = say (case Light.Green 3 of Red => "red" | Green n => Int.toString n)
local val n = ref 0 in fun next () = (n := !n + 1; !n) end
val _ = while next () < 4 do print "."
val _ = say (Int.toString (next ()));
6 * 7;
say (Int.toString it);
