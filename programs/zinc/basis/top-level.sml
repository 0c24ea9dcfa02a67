(* The top level of the Basis. The compiler itself has bool, list, ref and the overloaded operators.
   A program takes only the definitions that it reaches, so none of these may have an effect. *)

infix 7 * / div mod
infix 6 + - ^
infixr 5 :: @
infix 4 <> > >= < <=
infix 3 := o
infix 0 before

datatype 'a option = NONE | SOME of 'a
datatype order = LESS | EQUAL | GREATER
abstype substring = Substring of string * int * int with end

exception Bind and Chr and Div and Domain and Empty and Match and Option
and Overflow and Size and Span and Subscript and Fail of string

val ! = _primitive "first_field" : 'a ref -> 'a
val op := = _primitive "set_first_field" : 'a ref * 'a -> unit
val not = _primitive "not" : bool -> bool
fun (f o g) x = f (g x)
fun x before () = x
fun ignore _ = ()

(* An exception's first field is its name, which is a block that holds the text. *)
local val first = _primitive "first_field" : 'a -> 'b
in fun exnName (e : exn) : string = first (first e) end

fun isSome NONE = false
  | isSome _ = true
fun valOf (SOME x) = x
  | valOf NONE = raise Option
fun getOpt (SOME x, _) = x
  | getOpt (NONE, default) = default

fun null [] = true
  | null _ = false
fun hd (x :: _) = x
  | hd [] = raise Empty
fun tl (_ :: xs) = xs
  | tl [] = raise Empty

local
  fun count [] n = n
    | count (_ :: xs) n = count xs (n + 1)
  fun onto [] ys = ys
    | onto (x :: xs) ys = onto xs (x :: ys)
  fun append [] ys = ys
    | append (x :: xs) ys = x :: append xs ys
in
  fun length xs = count xs 0
  fun rev xs = onto xs []
  fun xs @ [] = xs
    | xs @ ys = append xs ys
end

fun map _ [] = []
  | map f (x :: xs) = f x :: map f xs
fun app _ [] = ()
  | app f (x :: xs) = (f x : unit; app f xs)
fun foldl _ result [] = result
  | foldl f result (x :: xs) = foldl f (f (x, result)) xs
fun foldr f result xs = foldl f result (rev xs)

val ord = _primitive "identity" : char -> int
fun chr n = if n < 0 orelse n > 255 then raise Chr else (_primitive "identity" : int -> char) n

val size = _primitive "ml_size" : string -> int
val op ^ = _primitive "ml_append" : string * string -> string
val concat = _primitive "ml_concat" : string list -> string
val implode = _primitive "ml_implode" : char list -> string
val substring = _primitive "ml_substring" : string * int * int -> string
val print = _primitive "ml_print" : string -> unit
fun str c = implode [c]

local
  val sub = _primitive "ml_sub" : string * int -> char
  fun upTo s i later = if i < 0 then later else upTo s (i - 1) (sub (s, i) :: later)
in
  fun explode s = upTo s (size s - 1) []
end

fun exnMessage (Fail text) = concat ["Fail \"", (_primitive "ml_escape" : string -> string) text, "\""]
  | exnMessage e = exnName e

(* A vector is not changed once it is filled. *)
local
  val new = _primitive "ml_new_vector" : int -> 'a vector
  val set = _primitive "SetItem" : 'a vector * int * 'a -> unit
  fun fill v _ [] = v
    | fill v i (x :: xs) = (set (v, i, x); fill v (i + 1) xs)
in
  fun vector xs = fill (new (length xs)) 0 xs
end

val real = _primitive "ml_real_from_int" : int -> real

local
  val equal = _primitive "ml_real_equal" : real * real -> bool
  val toInt = _primitive "ml_real_to_int" : real -> int
in
  fun trunc x = if equal (x, x) then toInt x else raise Domain
  fun floor x = trunc ((_primitive "ml_real_floor" : real -> real) x)
  fun ceil x = trunc ((_primitive "ml_real_ceil" : real -> real) x)
  fun round x = trunc ((_primitive "ml_real_round" : real -> real) x)
end
