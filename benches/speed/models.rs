//! What every model is held to: a quick start, and a fast engine that pays. Also each model's rate.

use crate::measure::{rbeth, scratch, show, side_by_side};

/// Each takes some hundreds of millions of cycles or more.
const RUNS: [(&str, &[&str]); 7] = [
    ("FP, 17 disks", &["programs/fp/hanoi.fp", "-e", "hanoi : 17"]),
    ("FP, 17 disks as a tree", &["programs/fp/hanoi.fp", "-e", "hanoi : 17", "--rom", "fp-tree"]),
    ("FP, sorting", &["programs/fp/mergesort.fp", "-e", "length @ mergesort @ concat @ &iota @ iota : 200"]),
    ("MT, fib 26", &["programs/mt/fib.scm", "-e", "(fib 26)"]),
    ("MT, a list that pages", &["--model", "mt", "-e", "(length (append (iota 100000) '(0)))"]),
    ("EZ, fib 24", &["programs/ez/fib.ez", "-e", "fib(24)"]),
    (
        "EZ, a table of strings",
        &["--model", "ez", "-e", "for (i = 0; i < 30000; i += 1) t['k' || i] = i; size(t)"],
    ),
];

/// A run of billions of cycles in each model, on its default machine at 32 bits.
const RATES: [(&str, &str, &str); 5] = [
    ("Haskell", "programs/paper/fib.hs", "fib 33"),
    ("Standard ML", "programs/zinc/fib.sml", "fib 33"),
    ("FP", "programs/fp/hanoi.fp", "hanoi : 20"),
    ("Scheme", "programs/mt/fib.scm", "(fib 28)"),
    ("EZ", "programs/ez/fib.ez", "fib(26)"),
];

/// An extension, and a width.
const EMPTY: [(&str, &str); 6] =
    [("sml", "16"), ("sml", "32"), ("fp", "16"), ("fp", "32"), ("scm", "32"), ("ez", "32")];

fn scratch_file(name: &str, text: &str) -> String {
    std::fs::write(scratch(name), text).expect("the scratch folder can be written");
    scratch(name)
}

pub fn run() {
    for (language, program, expression) in RATES {
        let [run] = side_by_side([rbeth(&["run", program, "-e", expression, "--word", "32", "--json"])]);
        show(&format!("rate of {language}: {expression}"), run.rate() / 1e9, "billion cycles/s");
    }

    for (name, program) in RUNS {
        let on = |engine| rbeth(&[&["run", "--json", "--word", "32", "--engine", engine], program].concat());
        let [slow, quick] = side_by_side(["micro", "fast"].map(on));
        assert_eq!(slow.stdout, quick.stdout);
        let rate = format!("({:.1} billion cycles/s)", quick.rate() / 1e9);
        show(&format!("fast over micro: {name}"), slow.seconds / quick.seconds, &rate);
    }

    let haskell = scratch_file("empty.hs", "main = 0");
    for (extension, word) in EMPTY {
        let other = scratch_file(&format!("empty.{extension}"), "");
        let [haskell, other] =
            side_by_side([&haskell, &other].map(|file| rbeth(&["run", file, "--word", word])));
        let what = format!("an empty .{extension} at {word} bits, over one in Haskell");
        show(&what, other.seconds / haskell.seconds, "");
    }
}
