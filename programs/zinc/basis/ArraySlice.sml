structure ArraySlice =
struct
  (* An array is laid out as a vector is, so what only reads one can read the other. *)
  abstype 'a slice = Slice of 'a VectorSlice.slice
  with
    fun full a = Slice (VectorSlice.full ((_primitive "identity" : 'a array -> 'a vector) a))
    fun base (Slice part) =
      let val (v, start, count) = VectorSlice.base part
      in ((_primitive "identity" : 'a vector -> 'a array) v, start, count) end
    fun subslice (Slice part, from, count) = Slice (VectorSlice.subslice (part, from, count))
    fun length (Slice part) = VectorSlice.length part
    fun sub (Slice part, i) = VectorSlice.sub (part, i)
    fun vector (Slice part) = VectorSlice.vector part
    fun foldli f result (Slice part) = VectorSlice.foldli f result part
    fun foldri f result (Slice part) = VectorSlice.foldri f result part
    fun foldl f result (Slice part) = VectorSlice.foldl f result part
    fun foldr f result (Slice part) = VectorSlice.foldr f result part
    fun appi f (Slice part) = VectorSlice.appi f part
    fun app f (Slice part) = VectorSlice.app f part
    fun findi f (Slice part) = VectorSlice.findi f part
    fun find f (Slice part) = VectorSlice.find f part
    fun exists f (Slice part) = VectorSlice.exists f part
    fun all f (Slice part) = VectorSlice.all f part
    fun collate compare (Slice a, Slice b) = VectorSlice.collate compare (a, b)
  end

  fun slice (a, from, count) = subslice (full a, from, count)
  fun isEmpty part = length part = 0
  fun getItem part = if isEmpty part then NONE else SOME (sub (part, 0), subslice (part, 1, NONE))
  fun update (part, i, x) =
    let val (a, start, length) = base part
    in if i < 0 orelse i >= length then raise Subscript else Array.update (a, start + i, x) end
  fun modifyi f part = appi (fn (i, x) => update (part, i, f (i, x))) part
  fun modify f part = modifyi (fn (_, x) => f x) part

  (* By way of a copy, since the two may overlap. *)
  fun copy {src, dst, di} = Array.copyVec {src = vector src, dst = dst, di = di}
  fun copyVec {src, dst, di} = Array.copyVec {src = VectorSlice.vector src, dst = dst, di = di}
end
