structure Array2 =
struct
  datatype traversal = RowMajor | ColMajor

  local
    datatype 'a array = Rows of {columns : int, rows : 'a Array.array Array.array}
  in
    type 'a array = 'a array
    type 'a region = {base : 'a array, row : int, col : int, nrows : int option, ncols : int option}

    fun nRows (Rows {rows, ...}) = Array.length rows
    fun nCols (Rows {columns, ...}) = columns
    fun sub (Rows {rows, ...}, i, j) = Array.sub (Array.sub (rows, i), j)
    fun update (Rows {rows, ...}, i, j, x) = Array.update (Array.sub (rows, i), j, x)
    fun row (Rows {rows, ...}, i) = Array.vector (Array.sub (rows, i))

    fun tabulate order (height, width, f) =
      if height < 0 orelse width < 0 then raise Size
      else if order = RowMajor then
        let fun line i = Array.tabulate (width, fn j => f (i, j))
        in Rows {columns = width, rows = Array.tabulate (height, line)} end
      else
        let val turned = tabulate RowMajor (width, height, fn (j, i) => f (i, j))
        in tabulate RowMajor (height, width, fn (i, j) => sub (turned, j, i)) end

    fun array (height, width, x) =
      if width < 0 then raise Size
      else Rows {columns = width, rows = Array.tabulate (height, fn _ => Array.array (width, x))}

    fun fromList lists =
      let val columns = case lists of [] => 0 | first :: _ => length first
      in
        if List.exists (fn list => length list <> columns) lists then raise Size
        else Rows {columns = columns, rows = Array.fromList (map Array.fromList lists)}
      end
  end

  fun dimensions a = (nRows a, nCols a)
  fun column (a, j) =
    if j < 0 orelse j >= nCols a then raise Subscript else Vector.tabulate (nRows a, fn i => sub (a, i, j))

  local
    fun extent (start, count, all) =
      if start < 0 orelse start > all then raise Subscript
      else
        case count of
          NONE => all - start
        | SOME n => if n < 0 orelse n > all - start then raise Subscript else n
    fun extents ({base, row, col, nrows, ncols} : 'a region) =
      (extent (row, nrows, nRows base), extent (col, ncols, nCols base))
    fun whole a = {base = a, row = 0, col = 0, nrows = NONE, ncols = NONE}
    fun each start count f = if count = 0 then () else (f start : unit; each (start + 1) (count - 1) f)
  in
    fun appi order f (region as {base, row, col, ...} : 'a region) =
      let val (height, width) = extents region
      in
        case order of
          RowMajor => each row height (fn i => each col width (fn j => f (i, j, sub (base, i, j))))
        | ColMajor => each col width (fn j => each row height (fn i => f (i, j, sub (base, i, j))))
      end
    fun modifyi order f (region : 'a region) =
      appi order (fn (i, j, x) => update (#base region, i, j, f (i, j, x))) region
    fun foldi order f first region =
      let val result = ref first
      in appi order (fn (i, j, x) => result := f (i, j, x, !result)) region; !result end

    fun app order f a = appi order (fn (_, _, x) => f x) (whole a)
    fun modify order f a = modifyi order (fn (_, _, x) => f x) (whole a)
    fun fold order f first a = foldi order (fn (_, _, x, earlier) => f (x, earlier)) first (whole a)

    (* By way of a copy, since the two regions may overlap. *)
    fun copy {src as {base, row, col, ...} : 'a region, dst, dst_row, dst_col} =
      let val (height, width) = extents src
          val saved = tabulate RowMajor (height, width, fn (i, j) => sub (base, row + i, col + j))
      in
        modifyi RowMajor (fn (i, j, _) => sub (saved, i - dst_row, j - dst_col))
          {base = dst, row = dst_row, col = dst_col, nrows = SOME height, ncols = SOME width}
      end
  end
end
