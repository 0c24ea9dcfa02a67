(* Signatures hide, reorder and share.
-- prints: 3true
-- prints: atop
-- prints: 2
-- prints: 9
-- prints: 4
*)
fun say s = print (s ^ "\n")
signature ORDERED = sig eqtype t val less : t * t -> bool end
signature SHOWN = sig include ORDERED val show : t -> string end
structure Number :> SHOWN where type t = int =
  struct type t = int val less = op < val show = Int.toString val unseen = 0 end
val _ = say (Number.show 3 ^ Bool.toString (Number.less (1, 2)))
signature STACK =
sig
  type 'a t
  exception Empty of string
  datatype size = Many of int * int | Few
  val empty : 'a t
  val Push : 'a * 'a t -> 'a t
  val top : 'a t -> 'a
end
structure Stack :> STACK =
struct
  datatype 'a t = Bottom | Push of 'a * 'a t
  datatype size = Few | Many of int * int
  exception Empty of string
  val empty = Bottom
  fun top (Push (x, _)) = x
    | top Bottom = raise Empty "top"
end
val _ = say (Stack.top (Stack.Push ("a", Stack.empty)) ^ (Stack.top Stack.empty handle Stack.Empty s => s))
val _ = say (case Stack.Many (1, 2) of Stack.Few => "few" | Stack.Many (_, n) => Int.toString n)
structure Pair :>
  sig
    structure From : sig type t val it' : t end
    structure Between : sig end
    structure To : sig type t val show : t -> string end
    sharing From = Between = To
  end =
  let structure Both = struct open Number val it' = 9 end
  in struct structure From = Both and Between = Both and To = Both end end
local open Pair in val _ = say (To.show From.it') end
structure Seen : sig type t val r : t list ref end = struct type t = int val r = ref [] end
val _ = (Seen.r := [4]; say (Int.toString (hd (!Seen.r))))
