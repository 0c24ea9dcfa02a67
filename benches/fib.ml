(* programs/zinc/fib.sml, for OCaml's bytecode interpreter. *)
let rec fib n = if n < 2 then 1 else fib (n - 1) + fib (n - 2)

let () = print_endline (string_of_int (fib (int_of_string Sys.argv.(1))))
