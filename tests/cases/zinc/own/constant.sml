(* An int has 14 bits at the default width.
-- refused: an int is from ~8192 to 8191
-- refused: constant.sml:7
-- refused: --word 32
*)
val fits = (~8192, 8191)
val large = 8192
