(*
-- refused: functors are not supported
-- refused: functor.sml:5
*)
functor F (X : sig end) = struct end
