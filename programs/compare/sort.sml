(* Merge sort of n random numbers, and a checksum of their order. *)

fun randoms n seed = if n = 0 then [] else seed :: randoms (n - 1) ((75 * seed + 74) mod 65537)

fun merge [] ys = ys
  | merge xs [] = xs
  | merge (xs as x :: xt) (ys as y :: yt) = if x <= y then x :: merge xt ys else y :: merge xs yt

fun sort xs =
  let
    val half = length xs div 2
  in
    if half = 0 then xs else merge (sort (List.take (xs, half))) (sort (List.drop (xs, half)))
  end

val checksum = foldr (fn (x, rest) => (x + 3 * rest) mod 65537) 0

val () = print (Int.toString (checksum (sort (randoms 2000 1))) ^ "\n")
