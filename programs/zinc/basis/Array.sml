structure Array =
struct
  type 'a array = 'a array
  type 'a vector = 'a vector

  val maxLen = Vector.maxLen
  val array = _primitive "ml_new_array" : int * 'a -> 'a array
  val length = _primitive "first_field" : 'a array -> int
  val sub = _primitive "GetItem" : 'a array * int -> 'a
  val update = _primitive "SetItem" : 'a array * int * 'a -> unit

  local
    (* An array is laid out as a vector is, so what only reads one can read the other. *)
    val items = _primitive "identity" : 'a array -> 'a vector
    val unfilled = _primitive "ml_new_array" : int * unit -> 'a array
    fun fill f a i = if i = length a then a else (update (a, i, f i); fill f a (i + 1))
  in
    fun tabulate (n, f) = fill f (unfilled (n, ())) 0
    fun fromList xs =
      let val a = unfilled (List.length xs, ())
      in List.foldl (fn (x, i) => (update (a, i, x); i + 1)) 0 xs; a end
    fun vector a = Vector.map (fn x => x) (items a)

    fun foldli f result a = Vector.foldli f result (items a)
    fun foldri f result a = Vector.foldri f result (items a)
    fun foldl f result a = Vector.foldl f result (items a)
    fun foldr f result a = Vector.foldr f result (items a)
    fun appi f a = Vector.appi f (items a)
    fun app f a = Vector.app f (items a)
    fun findi wanted a = Vector.findi wanted (items a)
    fun find wanted a = Vector.find wanted (items a)
    fun exists wanted a = Vector.exists wanted (items a)
    fun all wanted a = Vector.all wanted (items a)
    fun collate compare (a, b) = Vector.collate compare (items a, items b)

    fun copyVec {src, dst, di} =
      if di < 0 orelse Vector.length src > length dst - di then raise Subscript
      else Vector.appi (fn (i, x) => update (dst, di + i, x)) src
    fun copy {src, dst, di} = copyVec {src = items src, dst = dst, di = di}
  end

  fun modifyi f a = appi (fn (i, x) => update (a, i, f (i, x))) a
  fun modify f a = appi (fn (i, x) => update (a, i, f x)) a
end
