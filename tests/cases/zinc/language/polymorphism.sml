(* Equality types, overloading, the value restriction and written type variables.
-- prints: true false true true true
-- prints: apple
-- prints: 8true
-- prints: x2
-- prints: known2
*)
fun say s = print (s ^ "\n")
fun member (x : ''a) = List.exists (fn y => x = y)
datatype 'a nest = Flat | Deeper of 'a * ('a * 'a) nest
val cell = ref (fn x : int => x)
val _ = say (String.concatWith " " (map Bool.toString
  [member (1, "a") [(1, "a")], member cell [ref (!cell)], member cell [cell],
   Deeper (1, Deeper ((2, 3), Flat)) = Deeper (1, Deeper ((2, 3), Flat)), vector [1] <> vector [1, 2]]))
fun least (a, b) = if a < b then a else b
val _ = say (least ("pear", "apple"));
fun double x = x + x;
val _ = say (Int.toString (double 4) ^ Bool.toString (#"a" <= #"b"))
val (id, SOME none) = (fn x => x, SOME [])
val _ = say (id "x" ^ Int.toString (id (length (1 :: none) + length ("" :: none))))
fun 'a outer (x : 'a) = let fun 'a inner (y : 'a) = y in inner 1; inner x end
val later = ref []
val _ = later := [outer "known"]
val _ = say (hd (!later) ^ Int.toString (length (let datatype t = T in [T, T] end)))
