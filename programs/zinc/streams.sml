(* Laziness in a strict language: endless streams whose tails are computed once, when first needed. *)

signature LAZY =
sig
  type 'a t
  val delay : (unit -> 'a) -> 'a t
  val force : 'a t -> 'a
  val forced : unit -> int
end

structure Lazy :> LAZY =
struct
  datatype 'a state = Waiting of unit -> 'a | Done of 'a
  type 'a t = 'a state ref

  val count = ref 0
  fun forced () = !count
  fun delay f = ref (Waiting f)
  fun force (ref (Done x)) = x
    | force (cell as ref (Waiting f)) = let val x = f () in count := !count + 1; cell := Done x; x end
end

infixr 5 :::

structure Stream =
struct
  datatype 'a stream = Cons of 'a * 'a stream Lazy.t

  fun x ::: rest = Cons (x, Lazy.delay rest)
  fun head (Cons (x, _)) = x
  fun tail (Cons (_, rest)) = Lazy.force rest

  fun iterate f x = x ::: (fn () => iterate f (f x))
  fun map f s = f (head s) ::: (fn () => map f (tail s))
  fun zipWith f (s, t) = f (head s, head t) ::: (fn () => zipWith f (tail s, tail t))
  fun filter wanted s =
    if wanted (head s) then head s ::: (fn () => filter wanted (tail s)) else filter wanted (tail s)

  fun take (0, _) = []
    | take (1, s) = [head s]
    | take (n, s) = head s :: take (n - 1, tail s)

  (* A stream whose tail is made from the stream itself. *)
  fun recursive (first, rest) =
    let val self = ref NONE
        val stream = first ::: (fn () => rest (valOf (!self)))
    in self := SOME stream; stream end
end

open Stream

val from = iterate (fn n => n + 1)

fun union (s, t) =
  case Int.compare (head s, head t) of
    LESS => head s ::: (fn () => union (tail s, t))
  | GREATER => head t ::: (fn () => union (s, tail t))
  | EQUAL => head s ::: (fn () => union (tail s, tail t))

val fibonacci = recursive (0, fn self => 1 ::: (fn () => zipWith op + (self, tail self)))

val hamming = recursive (1, fn self =>
  let fun times k = map (fn n => k * n) self
  in union (times 2, union (times 3, times 5)) end)

val primes = recursive (2, fn self =>
  let fun isPrime divisors n =
        let val p = head divisors in p * p > n orelse n mod p <> 0 andalso isPrime (tail divisors) n end
  in filter (isPrime self) (from 3) end)

val pascal = iterate (fn row => ListPair.map op + (0 :: row, row @ [0])) [1]

(* Each term reads the one before it aloud. *)
val lookAndSay =
  let
    fun say text =
      case Substring.first text of
        NONE => []
      | SOME digit =>
          let val (run, rest) = Substring.splitl (fn c => c = digit) text
          in Int.toString (Substring.size run) :: str digit :: say rest end
  in
    iterate (concat o say o Substring.full) "1"
  end

fun show (name, count, toString, stream) =
  let
    val earlier = Lazy.forced ()
    val items = List.map toString (take (count, stream))
  in
    print (concat [name, " (", Int.toString (Lazy.forced () - earlier), " forced): ",
                   String.concatWith " " items, "\n"])
  end

val () = show ("Fibonacci", 20, Int.toString, fibonacci)
val () = show ("again", 20, Int.toString, fibonacci)
val () = show ("Hamming", 25, Int.toString, hamming)
val () = show ("primes", 25, Int.toString, primes)
val twins = filter (fn (p, q) => q = p + 2) (zipWith (fn pair => pair) (primes, tail primes))
val () = show ("twin primes", 15, Int.toString o #1, twins)
val () = show ("Pascal", 7, String.concatWith "," o List.map Int.toString, pascal)
val () = show ("look and say", 8, fn text => text, lookAndSay)
