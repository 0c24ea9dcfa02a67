//! The ZINC machine, beside its descendant: OCaml's bytecode interpreter.

use crate::measure::{command, output, rbeth, scratch, show, side_by_side};

const MACHINES: [(&str, &str); 2] = [("ROM", "paper"), ("microcode", "zinc")];

/// Each takes some hundreds of millions of cycles in microcode.
const PROGRAMS: [(&str, &str); 2] = [
    ("fib 33", "fib 33"),
    (
        "a merge sort",
        "let fun merge (x :: xs) (y :: ys) = if x < y then x :: merge xs (y :: ys) else y :: merge (x :: xs) ys \
               | merge xs ys = xs @ ys \
             fun sort [x] = [x] \
               | sort xs = let val n = length xs div 2 in merge (sort (List.take (xs, n))) (sort (List.drop (xs, n))) end \
         in length (sort (List.tabulate (60000, fn n => n * 7919 mod 10007))) end",
    ),
];

fn run_wide(expression: &str, microcode: &str, engine: &str) -> std::process::Command {
    let machine = ["--word", "32", "--microcode", microcode, "--engine", engine];
    rbeth(&[&["run", "programs/zinc/fib.sml", "--json", "-e", expression], &machine[..]].concat())
}

pub fn run() {
    let [source, bytecode] = ["fib.ml", "fib.byte"].map(scratch);
    std::fs::write(&source, include_str!("../fib.ml")).expect("the scratch folder can be written");
    output(&mut command("ocamlc", &["-o", &bytecode, &source]));
    for n in ["30", "35"] {
        let [ocaml, ours] = side_by_side([
            command("ocamlrun", &[&bytecode, n]),
            run_wide(&format!("fib {n}"), "zinc", "auto"),
        ]);
        assert!(ours.stdout.contains(ocaml.stdout.trim()));
        let detail = format!("({:.0} ms, {:.0} million cycles)", ours.seconds * 1e3, ours.cycles() / 1e6);
        show(&format!("fib {n} in microcode, over ocamlrun's time"), ours.seconds / ocaml.seconds, &detail);
    }

    for (name, expression) in PROGRAMS {
        for (machine, microcode) in MACHINES {
            let [slow, quick] =
                side_by_side(["micro", "fast"].map(|engine| run_wide(expression, microcode, engine)));
            assert_eq!(slow.stdout, quick.stdout);
            let rate = format!("({:.1} billion cycles/s)", quick.rate() / 1e9);
            show(&format!("fast over micro: {name}, in {machine}"), slow.seconds / quick.seconds, &rate);
        }
    }
}
