(* Records, selectors and open patterns, which are polymorphic once their labels are known.
-- prints: za3
-- prints: two1true
-- prints: true
-- prints: Ada7
-- prints: xy
-- prints: 12
*)
fun say s = print (s ^ "\n")
val r = {z = (print "z"; 1), a = (print "a"; "two"), 3 = (print "3\n"; true)}
val {z, a = text as _ : string, ...} = r
val _ = say (text ^ Int.toString z ^ Bool.toString (#3 r))
val _ = say (Bool.toString ({2 = "b", 1 = "a"} = ("a", "b") andalso {} = () andalso #1 {1 = true}))
fun name {name, ...} = name
fun twice record = (name record, name record)
val _ = say (name {name = "Ada", age = 36} ^ Int.toString (#2 (twice {age = (), name = 7})))
val _ = let val second = #2 in say (second (1, "x", 2) ^ str (second ((), #"y", ""))) end
datatype shape = Box of {width : int, height : int} | Dot
fun area (Box (all as {width, ...})) = width * #height all
  | area Dot = 0
val size = {height = 3, width = 4}
val _ = say (Int.toString (area (Box size) + area Dot))
