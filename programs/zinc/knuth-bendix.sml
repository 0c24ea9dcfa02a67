(* Knuth-Bendix completion: three axioms of a group become ten rules that decide its equations. *)

structure Term =
struct
  datatype term = Var of int | App of char * term list
  exception Clash

  fun occurs x (Var y) = x = y
    | occurs x (App (_, args)) = List.exists (occurs x) args

  fun weight (Var _) = 1
    | weight (App (_, args)) = foldl (fn (arg, sum) => sum + weight arg) 1 args

  fun mapVars f (Var x) = f x
    | mapVars f (App (name, args)) = App (name, map (mapVars f) args)

  fun lookup (_ : int) [] = NONE
    | lookup x ((y, term) :: rest) = if x = y then SOME term else lookup x rest

  fun valueIn bindings x = case lookup x bindings of SOME term => term | NONE => Var x
  fun substitute bindings = mapVars (valueIn bindings)

  (* Extends the bindings so that the pattern becomes the term. *)
  fun match (Var x, term, bindings) =
        (case lookup x bindings of
           NONE => (x, term) :: bindings
         | SOME bound => if bound = term then bindings else raise Clash)
    | match (App (f, patterns), App (g, terms), bindings) =
        if f = g then matchAll (patterns, terms, bindings) else raise Clash
    | match _ = raise Clash
  and matchAll (pattern :: patterns, term :: terms, bindings) =
        matchAll (patterns, terms, match (pattern, term, bindings))
    | matchAll (_, _, bindings) = bindings

  fun unify (s, t, bindings) =
    let
      fun resolve (Var x) = valueIn bindings x
        | resolve term = term
      fun bind (x, term) =
        if term = Var x then bindings
        else if occurs x term then raise Clash
        else (x, term) :: map (fn (y, old) => (y, substitute [(x, term)] old)) bindings
    in
      case (resolve s, resolve t) of
        (Var x, term) => bind (x, substitute bindings term)
      | (term, Var x) => bind (x, substitute bindings term)
      | (App (f, ss), App (g, ts)) => if f = g then ListPair.foldl unify bindings (ss, ts) else raise Clash
    end

  (* Numbers the variables of an equation from 0, as they appear. *)
  fun tidy (left, right) =
    let
      val seen = ref []
      fun rename x =
        case lookup x (!seen) of
          SOME new => new
        | NONE => (seen := (x, Var (length (!seen))) :: !seen; rename x)
    in
      (mapVars rename left, mapVars rename right)
    end

  fun show (Var x) = str (String.sub ("xyzuvw", x))
    | show (App (#"*", [s, t])) = operand s ^ " * " ^ operand t
    | show (App (name, [])) = str name
    | show (App (name, args)) = str name ^ "(" ^ String.concatWith ", " (map show args) ^ ")"
  and operand (term as App (#"*", _)) = "(" ^ show term ^ ")"
    | operand term = show term
end

open Term

(* The lexicographic path order, in which the inverse is above the product, and that above the unit. *)
fun rank #"i" = 2
  | rank #"*" = 1
  | rank _ = 0

fun above (Var _, _) = false
  | above (s, Var x) = occurs x s
  | above (s as App (f, ss), t as App (g, ts)) =
      let
        fun firstAbove (a :: others, b :: others') =
              if a = b then firstAbove (others, others') else above (a, b)
          | firstAbove _ = false
      in
        List.exists (fn arg => arg = t orelse above (arg, t)) ss
        orelse (rank f > rank g orelse f = g andalso firstAbove (ss, ts))
               andalso List.all (fn arg => above (s, arg)) ts
      end

fun rulesFor (f : char) rules = List.filter (fn (App (g, _), _) => f = g | _ => false) rules

fun normalise rules =
  let
    val (products, inverses) = (rulesFor #"*" rules, rulesFor #"i" rules)
    fun build bindings (Var x) = valueIn bindings x
      | build bindings (App (#"*", args)) = rewrite (App (#"*", map (build bindings) args)) products
      | build bindings (App (#"i", args)) = rewrite (App (#"i", map (build bindings) args)) inverses
      | build _ constant = constant
    and rewrite term [] = term
      | rewrite term ((left, right) :: others) =
          build (match (left, term, [])) right handle Clash => rewrite term others
  in
    build []
  end

(* Each part of a term that is no variable, with the function that puts another in its place. *)
fun places (Var _) = []
  | places (term as App (f, args)) =
      let
        fun within (_, []) = []
          | within (earlier, arg :: later) =
              map (fn (part, put) => (part, fn new => App (f, List.revAppend (earlier, put new :: later))))
                (places arg)
              @ within (arg :: earlier, later)
      in
        (term, fn new => new) :: within ([], args)
      end

(* The two results of each term in which the second rule applies within the first. *)
fun criticalPairs ((left, right), (left', right')) =
  let
    val apart = mapVars (fn x => Var (~1 - x))
    val inner = apart left'
    fun overlap (part, put) =
      let val bindings = unify (part, inner, [])
      in SOME (substitute bindings right, substitute bindings (put (apart right'))) end
      handle Clash => NONE
  in
    List.mapPartial overlap (places left)
  end

exception Unorientable of term * term

fun orient (s, t) =
  if above (s, t) then tidy (s, t) else if above (t, s) then tidy (t, s) else raise Unorientable (s, t)

(* The equations wait in order of size, so that the simplest becomes a rule first. *)
fun enqueue ((s, t), queue) =
  let
    val size = weight s + weight t
    fun insert [] = [(size, s, t)]
      | insert (queue as (first as (other, _, _)) :: rest) =
          if size < other then (size, s, t) :: queue else first :: insert rest
  in
    insert queue
  end

fun complete (rules, []) = rev rules
  | complete (rules, (_, s, t) :: queue) =
      let val (s, t) = (normalise rules s, normalise rules t)
      in if s = t then complete (rules, queue) else add (orient (s, t), rules, queue) end
and add (new, rules, queue) =
  let
    val (kept, displaced) = List.partition (fn (left, _) => normalise [new] left = left) rules
    val simplify = normalise (new :: kept)
    val rules = new :: map (fn (left, right) => (left, simplify right)) kept
    val pairs = map (fn old => criticalPairs (new, old) @ criticalPairs (old, new)) (tl rules)
    val normal = normalise rules
    fun consider ((s, t), queue) =
      let val (s, t) = (normal s, normal t)
      in if s = t then queue else enqueue ((s, t), queue) end
  in
    complete (rules, foldl consider queue (List.concat (displaced :: criticalPairs (new, new) :: pairs)))
  end

infix 7 **
fun s ** t = App (#"*", [s, t])
fun i t = App (#"i", [t])
val e = App (#"e", [])
val (x, y, z) = (Var 0, Var 1, Var 2)

val group = complete ([], foldl enqueue [] [(e ** x, x), (i x ** x, e), ((x ** y) ** z, x ** (y ** z))])
val () = app (fn (left, right) => print (show left ^ " -> " ^ show right ^ "\n")) group

fun decide (s, t) =
  print (concat [show s, if normalise group s = normalise group t then " = " else " <> ", show t, "\n"])
val () = app decide [(i (i x ** y) ** i x, i y), (x ** y, y ** x), (i (x ** i x), e)]
