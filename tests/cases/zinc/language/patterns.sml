(* Rules are tried in order, whichever columns they test.
-- prints: abcpqqmz
-- prints: 2~2
-- prints: 274133
-- prints: three
*)
fun say s = print (s ^ "\n")
fun f (0, _, _) = "a"
  | f (_, "x", []) = "b"
  | f (1, _, [#"c"]) = "c"
  | f (_, "", all as _ :: (rest as _ :: _)) = implode (all @ rest)
  | f (~1, s, _) = s
  | f _ = "z"
val _ = say (concat (map f [(0, "x", []), (1, "x", []), (1, "x", [#"c"]), (1, "", [#"p", #"q"]), (~1, "m", []), (2, "", [])]))
fun swap (r as ref (a, b)) = (r := (b, a); a - b)
val r = ref (5, 3)
val _ = say (Int.toString (swap r) ^ Int.toString (swap r))
datatype t = A | B | C | D | E of int * int | F of t
fun g (F (F x)) = g x
  | g (E (pair as (1, _))) = #2 pair
  | g (E pair) = op + pair
  | g (F A) = 1
  | g D = 2
  | g _ = 3
val _ = say (concat (map (Int.toString o g) [F (F D), E (1, 7), E (2, 2), F A, F B, C]))
val _ = say (case (0w3, ()) of (0w2, ()) => "two" | (0wx3, _) => "three" | _ => "more")
