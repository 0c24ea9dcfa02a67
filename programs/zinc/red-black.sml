(* Maps as red-black trees behind an opaque signature, and a concordance of the input.
-- input: The machine takes a word from the stack,
-- input: and the word names a routine.
-- input: The routine leaves a word on the stack;
-- input: then the machine takes the next word.
*)

signature MAP =
sig
  type ('key, 'value) map
  exception Unbalanced of string
  val empty : ('key * 'key -> order) -> ('key, 'value) map
  val insert : ('key, 'value) map * 'key * 'value -> ('key, 'value) map
  val find : ('key, 'value) map * 'key -> 'value option
  val items : ('key, 'value) map -> ('key * 'value) list
  val depth : ('key, 'value) map -> int
  (* The number of black nodes on each path. Raises Unbalanced if a rule is broken. *)
  val blackHeight : ('key, 'value) map -> int
end

structure Map :> MAP =
struct
  datatype colour = Red | Black
  datatype 'a tree = Leaf | Node of colour * 'a tree * 'a * 'a tree
  type ('key, 'value) map = {compare : 'key * 'key -> order, root : ('key * 'value) tree}
  exception Unbalanced of string

  fun empty compare = {compare = compare, root = Leaf}

  fun rotated (a, x, b, y, c, z, d) = Node (Red, Node (Black, a, x, b), y, Node (Black, c, z, d))

  fun balance (Black, Node (Red, Node (Red, a, x, b), y, c), z, d) = rotated (a, x, b, y, c, z, d)
    | balance (Black, Node (Red, a, x, Node (Red, b, y, c)), z, d) = rotated (a, x, b, y, c, z, d)
    | balance (Black, a, x, Node (Red, Node (Red, b, y, c), z, d)) = rotated (a, x, b, y, c, z, d)
    | balance (Black, a, x, Node (Red, b, y, Node (Red, c, z, d))) = rotated (a, x, b, y, c, z, d)
    | balance node = Node node

  fun insert ({compare, root}, key, value) =
    let
      fun into Leaf = Node (Red, Leaf, (key, value), Leaf)
        | into (Node (colour, left, item as (here, _), right)) =
            case compare (key, here) of
              LESS => balance (colour, into left, item, right)
            | GREATER => balance (colour, left, item, into right)
            | EQUAL => Node (colour, left, (key, value), right)
      fun blacken (Node (_, left, item, right)) = Node (Black, left, item, right)
        | blacken Leaf = Leaf
    in
      {compare = compare, root = blacken (into root)}
    end

  fun find ({compare, root}, key) =
    let
      fun search Leaf = NONE
        | search (Node (_, left, (here, value), right)) =
            case compare (key, here) of
              LESS => search left
            | GREATER => search right
            | EQUAL => SOME value
    in
      search root
    end

  fun fold _ leaf Leaf = leaf
    | fold node leaf (Node (colour, left, item, right)) =
        node (colour, fold node leaf left, item, fold node leaf right)

  fun items {compare = _, root} = fold (fn (_, left, item, right) => left @ item :: right) [] root
  fun depth {compare = _, root} = fold (fn (_, left, _, right) => 1 + Int.max (left, right)) 0 root

  fun blackHeight {compare = _, root} =
    let
      fun check (colour, (leftColour, left), _, (rightColour, right)) =
        if left <> right then raise Unbalanced "two paths differ"
        else if colour = Black then (Black, left + 1)
        else if leftColour = Red orelse rightColour = Red then raise Unbalanced "red under red"
        else (Red, left)
    in
      #2 (fold check (Black, 0) root)
    end
end

fun describe name map =
  print (concat [name, ": ", Int.toString (length (Map.items map)), " keys, depth ",
                 Int.toString (Map.depth map), ", black height ", Int.toString (Map.blackHeight map), "\n"])

fun fromKeys keys = foldl (fn (key, map) => Map.insert (map, key, ())) (Map.empty Int.compare) keys
val () = describe "rising" (fromKeys (List.tabulate (200, fn i => i)))
val () = describe "scattered" (fromKeys (List.tabulate (200, fn i => i * 37 mod 151)))

fun concordance (number, index) =
  case TextIO.inputLine TextIO.stdIn of
    NONE => index
  | SOME line =>
      let
        val words = String.tokens (not o Char.isAlpha) (String.map Char.toLower line)
        fun note (word, index) = Map.insert (index, word, number :: getOpt (Map.find (index, word), []))
      in
        concordance (number + 1, foldl note index words)
      end

fun entry (word, lines) =
  print (StringCvt.padRight #" " 9 word ^ String.concatWith " " (map Int.toString (rev lines)) ^ "\n")

val index = concordance (1, Map.empty String.compare)
val () = describe "words" index
val () = app entry (Map.items index)
