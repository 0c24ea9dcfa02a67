structure Vector =
struct
  type 'a vector = 'a vector

  val maxLen = (_primitive "ml_max_int" : unit -> int) ()
  val fromList = vector
  val length = _primitive "first_field" : 'a vector -> int
  val sub = _primitive "GetItem" : 'a vector * int -> 'a

  local
    val new = _primitive "ml_new_vector" : int -> 'a vector
    val set = _primitive "SetItem" : 'a vector * int * 'a -> unit
    fun fill f v i = if i = length v then v else (set (v, i, f i); fill f v (i + 1))
  in
    fun tabulate (n, f) = fill f (new n) 0
  end

  local
    fun up f result v i = if i = length v then result else up f (f (i, sub (v, i), result)) v (i + 1)
    fun down f result v i = if i < 0 then result else down f (f (i, sub (v, i), result)) v (i - 1)
    fun search wanted v i =
      if i = length v then NONE
      else let val found = (i, sub (v, i)) in if wanted found then SOME found else search wanted v (i + 1) end
  in
    fun foldli f result v = up f result v 0
    fun foldri f result v = down f result v (length v - 1)
    fun findi wanted v = search wanted v 0
  end

  fun foldl f result v = foldli (fn (_, x, earlier) => f (x, earlier)) result v
  fun foldr f result v = foldri (fn (_, x, later) => f (x, later)) result v
  fun appi f v = foldli (fn (i, x, ()) => f (i, x)) () v
  fun app f v = foldli (fn (_, x, ()) => f x) () v
  fun mapi f v = tabulate (length v, fn i => f (i, sub (v, i)))
  fun map f v = tabulate (length v, fn i => f (sub (v, i)))
  fun find wanted v = case findi (fn (_, x) => wanted x) v of SOME (_, x) => SOME x | NONE => NONE
  fun exists wanted v = isSome (find wanted v)
  fun all wanted v = not (exists (not o wanted) v)
  fun update (v, at, new) = (sub (v, at); mapi (fn (i, old) => if i = at then new else old) v)
  fun concat vectors = fromList (List.foldr (fn (v, later) => foldr op :: later v) [] vectors)
  fun collate compare (a, b) = List.collate compare (foldr op :: [] a, foldr op :: [] b)
end
