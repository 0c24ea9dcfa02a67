(* Hindley-Milner type inference. Unification assigns to references, and levels tell what to generalise. *)

datatype expression =
    Number of int
  | Name of string
  | Fn of string * expression
  | $ of expression * expression
  | Let of {name : string, value : expression, body : expression}
  | Fix of string * expression
infix 8 $

structure Type =
struct
  datatype ty = Con of string * ty list | Var of variable ref | Generic of int
  and variable = Unknown of {level : int} | Known of ty

  exception Mismatch of ty * ty and Circular of ty * ty

  infixr 5 -->
  fun a --> b = Con ("->", [a, b])
  fun pair (a, b) = Con ("*", [a, b])
  fun list a = Con ("list", [a])
  val int = Con ("int", []) and bool = Con ("bool", [])
  fun fresh level = Var (ref (Unknown {level = level}))

  fun resolve (Var (ref (Known t))) = resolve t
    | resolve t = t

  (* Gives each different key the next number, as it is first seen. *)
  fun numbering () =
    let
      val seen = ref []
      fun number key =
        case List.find (fn (other, _) => other = key) (!seen) of
          SOME (_, n) => n
        | NONE => (seen := (key, length (!seen)) :: !seen; number key)
    in
      number
    end

  fun bind (cell, level, whole) =
    let
      fun visit t =
        case resolve t of
          Con (_, arguments) => app visit arguments
        | Var (other as ref (Unknown {level = own})) =>
            if other = cell then raise Circular (Var cell, whole)
            else other := Unknown {level = Int.min (level, own)}
        | _ => ()
    in
      visit whole;
      cell := Known whole
    end

  fun unify (a, b) =
    case (resolve a, resolve b) of
      (a as Var (cell as ref (Unknown {level})), b) => if a = b then () else bind (cell, level, b)
    | (a, b as Var _) => unify (b, a)
    | (a as Con (f, xs), b as Con (g, ys)) =>
        if f = g then ListPair.appEq unify (xs, ys) else raise Mismatch (a, b)
    | different => raise Mismatch different

  fun mapLeaves f t =
    case resolve t of
      Con (name, arguments) => Con (name, map (mapLeaves f) arguments)
    | leaf => f leaf

  fun generalise outer t =
    let
      val number = numbering ()
      fun leaf (v as Var (ref (Unknown {level}))) = if level > outer then Generic (number v) else v
        | leaf other = other
    in
      mapLeaves leaf t
    end

  fun instantiate level t =
    let
      fun count (Generic n) = n + 1
        | count (Con (_, arguments)) = foldl Int.max 0 (map count arguments)
        | count (Var _) = 0
      val variables = Vector.tabulate (count t, fn _ => fresh level)
    in
      mapLeaves (fn Generic n => Vector.sub (variables, n) | other => other) t
    end

  (* The types share their variables' names. *)
  fun showAll types =
    let
      val number = numbering ()
      fun bracket (needed, text) = if needed then "(" ^ text ^ ")" else text
      fun show context t =
        case resolve t of
          Con ("->", [a, b]) => bracket (context > 0, show 1 a ^ " -> " ^ show 0 b)
        | Con ("*", [a, b]) => bracket (context > 1, show 2 a ^ " * " ^ show 2 b)
        | Con (name, arguments) => String.concatWith " " (map (show 2) arguments @ [name])
        | variable => "'" ^ str (chr (ord #"a" + number variable))
    in
      map (show 0) types
    end
end

open Type
infixr 5 -->
exception Unbound of string

fun infer (level, scope) expression =
  case expression of
    Number _ => int
  | Name name =>
      (case List.find (fn (other, _) => other = name) scope of
         SOME (_, scheme) => instantiate level scheme
       | NONE => raise Unbound name)
  | Fn (name, body) =>
      let val parameter = fresh level
      in parameter --> infer (level, (name, parameter) :: scope) body end
  | f $ x =>
      let val result = fresh level
      in unify (infer (level, scope) f, infer (level, scope) x --> result); result end
  | Let {name, value, body} =>
      infer (level, (name, generalise level (infer (level + 1, scope) value)) :: scope) body
  | Fix (name, body) =>
      let val self = fresh level
      in unify (self, infer (level, (name, self) :: scope) body); self end

val primitives =
  let val a = Generic 0 and b = Generic 1
  in
    [("true", bool), ("if", bool --> a --> a --> a), ("add", int --> int --> int),
     ("pair", a --> b --> pair (a, b)), ("nil", list a), ("cons", a --> list a --> list a),
     ("null", list a --> bool), ("hd", list a --> a), ("tl", list a --> list a)]
  end

fun report (title, expression) =
  let
    val verdict =
      concat (showAll [infer (0, primitives) expression])
      handle Mismatch (a, b) => "cannot unify " ^ String.concatWith " with " (showAll [a, b])
           | Circular (a, b) => String.concatWith " occurs in " (showAll [a, b])
           | Unbound name => name ^ " is unbound"
  in
    print (StringCvt.padRight #" " 14 title ^ verdict ^ "\n")
  end

val (f, g, x, xs) = (Name "f", Name "g", Name "x", Name "xs")
fun fns names body = foldr Fn body names
fun onList (empty, other) = Name "if" $ (Name "null" $ xs) $ empty $ other
val (first, rest) = (Name "hd" $ xs, Name "tl" $ xs)
val usedTwice = Name "pair" $ (f $ Number 1) $ (f $ Name "true")

val () = app report
  [("compose", fns ["f", "g", "x"] (f $ (g $ x))),
   ("S", fns ["f", "g", "x"] (f $ x $ (g $ x))),
   ("length", Fix ("g", Fn ("xs", onList (Number 0, Name "add" $ Number 1 $ (g $ rest))))),
   ("map", Fix ("g", fns ["f", "xs"] (onList (Name "nil", Name "cons" $ (f $ first) $ (g $ f $ rest))))),
   ("foldr", Fix ("g", fns ["f", "x", "xs"] (onList (x, f $ first $ (g $ f $ x $ rest))))),
   ("let-bound", Let {name = "f", value = Fn ("x", x), body = usedTwice}),
   ("lambda-bound", Fn ("f", usedTwice)),
   ("escaping", Fn ("g", Let {name = "f", value = Fn ("x", g $ x), body = f $ Number 1})),
   ("self-applied", Fn ("x", x $ x)),
   ("open", f $ x)]
