structure Array2 =
struct
  datatype traversal = RowMajor | ColMajor
  datatype 'a array = Rows of {columns : int, rows : 'a Array.array Array.array}

  fun nRows (Rows {rows, ...}) = Array.length rows
  fun nCols (Rows {columns, ...}) = columns
  fun dimensions a = (nRows a, nCols a)
  fun sub (Rows {rows, ...}, i, j) = Array.sub (Array.sub (rows, i), j)
  fun update (Rows {rows, ...}, i, j, x) = Array.update (Array.sub (rows, i), j, x)
  fun row (Rows {rows, ...}, i) = Array.vector (Array.sub (rows, i))
  fun column (a, j) = if j < 0 orelse j >= nCols a then raise Subscript else Vector.tabulate (nRows a, fn i => sub (a, i, j))

  fun tabulate order (rows, columns, f) =
    if rows < 0 orelse columns < 0 then raise Size
    else if order = RowMajor then
      Rows {columns = columns, rows = Array.tabulate (rows, fn i => Array.tabulate (columns, fn j => f (i, j)))}
    else
      let val turned = tabulate RowMajor (columns, rows, fn (j, i) => f (i, j))
      in tabulate RowMajor (rows, columns, fn (i, j) => sub (turned, j, i)) end
  fun array (rows, columns, x) = tabulate RowMajor (rows, columns, fn _ => x)

  fun fromList lists =
    let val columns = case lists of [] => 0 | first :: _ => length first
    in
      if List.exists (fn list => length list <> columns) lists then raise Size
      else Rows {columns = columns, rows = Array.fromList (map Array.fromList lists)}
    end

  local
    fun upTo n f = let fun from i = if i < n then (f i : unit; from (i + 1)) else () in from 0 end
    fun each RowMajor a f = upTo (nRows a) (fn i => upTo (nCols a) (fn j => f i j))
      | each ColMajor a f = upTo (nCols a) (fn j => upTo (nRows a) (fn i => f i j))
  in
    fun app order f a = each order a (fn i => fn j => f (sub (a, i, j)))
    fun modify order f a = each order a (fn i => fn j => update (a, i, j, f (sub (a, i, j))))
  end
  fun fold order f first a = let val result = ref first in app order (fn x => result := f (x, !result)) a; !result end
end
