(* Builds a Huffman code for the input with a leftist heap, then packs and unpacks the text.
-- input: a strict machine evaluates the arguments first,
-- input: and a lazy machine evaluates them at the last.
*)

abstype 'a heap = Empty | Heap of {rank : int, key : int, item : 'a, left : 'a heap, right : 'a heap}
with
  local
    fun rank Empty = 0
      | rank (Heap node) = #rank node
    fun node (key, item, a, b) =
      let val (left, right) = if rank a >= rank b then (a, b) else (b, a)
      in Heap {rank = rank right + 1, key = key, item = item, left = left, right = right} end
    fun meld (Empty, heap) = heap
      | meld (heap, Empty) = heap
      | meld (a as Heap {key, item, left, right, ...}, b as Heap other) =
          if key <= #key other then node (key, item, left, meld (right, b)) else meld (b, a)
  in
    val empty = Empty
    fun push ((key, item), heap) = meld (heap, node (key, item, Empty, Empty))
    fun pop Empty = NONE
      | pop (Heap {key, item, left, right, ...}) = SOME (key, item, meld (left, right))
  end
end

datatype tree = Leaf of char | Fork of tree * tree

fun frequencies text =
  let
    val counts = Array.array (Char.maxOrd + 1, 0)
    fun count c = Array.update (counts, ord c, Array.sub (counts, ord c) + 1)
  in
    CharVector.app count text;
    Array.foldri (fn (_, 0, later) => later | (code, n, later) => (n, Leaf (chr code)) :: later) [] counts
  end

fun build heap =
  case pop heap of
    NONE => raise Fail "there is no text"
  | SOME (weight, tree, rest) =>
      case pop rest of
        NONE => tree
      | SOME (weight', tree', rest) => build (push ((weight + weight', Fork (tree, tree')), rest))

fun codes (Leaf c, path) = [(c, rev path)]
  | codes (Fork (zero, one), path) = codes (zero, false :: path) @ codes (one, true :: path)

fun encode table text =
  let fun code c = #2 (valOf (List.find (fn (other, _) => other = c) table))
  in List.concat (map code (explode text)) end

fun decode root count bits =
  let
    fun walk (0, _, _) = []
      | walk (left, Leaf c, bits) = c :: walk (left - 1, root, bits)
      | walk (left, Fork (zero, one), bit :: bits) = walk (left, if bit then one else zero, bits)
      | walk (_, Fork _, []) = raise Fail "the bits end too soon"
  in
    implode (walk (count, root, bits))
  end

(* Eight bits to a character, the first highest. *)
fun pack bits =
  let
    fun bytes (8, byte, bits) = chr byte :: bytes (0, 0, bits)
      | bytes (0, _, []) = []
      | bytes (count, byte, []) = bytes (count + 1, 2 * byte, [])
      | bytes (count, byte, bit :: bits) = bytes (count + 1, 2 * byte + (if bit then 1 else 0), bits)
  in
    implode (bytes (0, 0, bits))
  end

fun unpack packed =
  let fun bits (c, later) = map (fn place => ord c div place mod 2 = 1) [128, 64, 32, 16, 8, 4, 2, 1] @ later
  in CharVector.foldr bits [] packed end

val text = TextIO.inputAll TextIO.stdIn
val tree = build (foldl push empty (frequencies text))
val table = codes (tree, [])
val packed = pack (encode table text)

fun printCode (c, bits) =
  print (concat [StringCvt.padRight #" " 5 ("'" ^ Char.toString c ^ "'"),
                 implode (map (fn true => #"1" | false => #"0") bits), "\n"])
fun hex c = StringCvt.padLeft #"0" 2 (Int.fmt StringCvt.HEX (ord c))

val () = app printCode table
val () = print (concat [Int.toString (size text), " bytes become ", Int.toString (size packed), "\n"])
val () = print (String.translate hex packed ^ "\n")
val () = print (decode tree (size text) (unpack packed))
