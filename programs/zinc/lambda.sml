(* Parser combinators read the lambda calculus, and each term is reduced in normal order.
-- input: two = \f x. f (f x)
-- input: plus = \m n f x. m f (n f x)
-- input: times = \m n f. m (n f)
-- input: pred = \n f x. n (\g h. h (g f)) (\u. x) (\u. u)
-- input: plus two two
-- input: pred (times two (plus two two))
-- input: (\x y. x) y
-- input: (\x y. y) ((\x. x x) (\x. x x))
-- input: (\x. x x) (\x. x x)
-- input: (\x. x
*)

infix 4 -- |-- --|
infix 3 >>
infixr 2 ||

structure Parser =
struct
  type 'a parser = string list -> ('a * string list) option

  fun succeed x tokens = SOME (x, tokens)
  fun token wanted (first :: rest) = if wanted first then SOME (first : string, rest) else NONE
    | token _ [] = NONE
  fun symbol text = token (fn first => first = text)

  fun (p >> f) tokens = Option.map (fn (x, rest) => (f x, rest)) (p tokens)
  fun (p || q) tokens = case p tokens of NONE => q tokens | parsed => parsed
  fun (p -- q) tokens = Option.mapPartial (fn (x, rest) => (q >> (fn y => (x, y))) rest) (p tokens)
  fun p |-- q = p -- q >> (fn (_, y) => y)
  fun p --| q = p -- q >> (fn (x, _) => x)
  fun many p tokens = (p -- many p >> op :: || succeed []) tokens

  fun lex text =
    case Substring.getc (Substring.dropl Char.isSpace text) of
      NONE => []
    | SOME (c, rest) =>
        if Char.isAlpha c then
          let val (more, rest) = Substring.splitl Char.isAlphaNum rest
          in (str c ^ Substring.string more) :: lex rest end
        else str c :: lex rest

  fun parse (p : 'a parser) text =
    case p (lex (Substring.full text)) of
      SOME (x, []) => SOME x
    | _ => NONE
end

(* A bound variable is the number of lambdas between it and its own. *)
datatype term = Free of string | Bound of int | Lambda of string * term | Apply of term * term
datatype item = Define of string * term | Reduce of term

fun mapLeaves f =
  let
    fun walk depth (Lambda (name, body)) = Lambda (name, walk (depth + 1) body)
      | walk depth (Apply (g, x)) = Apply (walk depth g, walk depth x)
      | walk depth leaf = f (depth, leaf)
  in
    walk 0
  end

fun abstract (name, body) =
  Lambda (name, mapLeaves (fn (depth, leaf) => if leaf = Free name then Bound depth else leaf) body)

fun lift by = mapLeaves (fn (depth, Bound i) => Bound (if i >= depth then i + by else i) | (_, leaf) => leaf)

fun instantiate argument =
  mapLeaves (fn (depth, Bound i) => if i = depth then lift depth argument
                                    else Bound (if i > depth then i - 1 else i)
              | (_, leaf) => leaf)

local
  open Parser
  val name = token (fn text => Char.isAlpha (String.sub (text, 0)))
  fun term tokens =
    (symbol "\\" |-- many name --| symbol "." -- term >> (fn (names, body) => foldr abstract body names)
     || atom -- many atom >> (fn (f, arguments) => foldl (fn (x, f) => Apply (f, x)) f arguments)) tokens
  and atom tokens = (name >> Free || symbol "(" |-- term --| symbol ")") tokens
in
  val readItem = parse (name --| symbol "=" -- term >> Define || term >> Reduce)
end

exception TooLong

fun normalForm term =
  let
    val steps = ref 0
    fun head (Apply (f, x)) =
          (case head f of
             Lambda (_, body) =>
               if !steps = 200 then raise TooLong else (steps := !steps + 1; head (instantiate x body))
           | stuck => Apply (stuck, x))
      | head other = other
    fun full term =
      case head term of
        Lambda (name, body) => Lambda (name, full body)
      | Apply (f, x) => Apply (full f, full x)
      | leaf => leaf
  in
    (full term, !steps)
  end

fun mentions name (Lambda (_, body)) = mentions name body
  | mentions name (Apply (f, x)) = mentions name f orelse mentions name x
  | mentions name leaf = leaf = Free name

fun show (Free name) = name
  | show (Bound i) = Int.toString i
  | show (Lambda (name, body)) =
      if mentions name body then show (Lambda (name ^ "'", body))
      else "\\" ^ name ^ ". " ^ show (instantiate (Free name) body)
  | show (Apply (f as Lambda _, x)) = operand f ^ " " ^ operand x
  | show (Apply (f, x)) = show f ^ " " ^ operand x
and operand (Free name) = name
  | operand term = "(" ^ show term ^ ")"

fun expand definitions term = foldl (fn ((name, value), body) =>
  mapLeaves (fn (_, leaf) => if leaf = Free name then value else leaf) body) term definitions

fun report term =
  let val (result, steps) = normalForm term
  in concat [show result, "   in ", Int.toString steps, if steps = 1 then " step" else " steps"] end
  handle TooLong => "no normal form in 200 steps"

fun session definitions =
  case Option.map readItem (TextIO.inputLine TextIO.stdIn) of
    NONE => ()
  | SOME NONE => (print "syntax error\n"; session definitions)
  | SOME (SOME (Define (name, term))) => session ((name, expand definitions term) :: definitions)
  | SOME (SOME (Reduce term)) => (print (report (expand definitions term) ^ "\n"); session definitions)

val () = session []
