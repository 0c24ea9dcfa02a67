//! What every model is held to: a quick start, and a fast engine that pays.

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

/// An extension, and a width.
const EMPTY: [(&str, &str); 6] =
    [("sml", "16"), ("sml", "32"), ("fp", "16"), ("fp", "32"), ("scm", "32"), ("ez", "32")];

fn scratch_file(name: &str, text: &str) -> String {
    std::fs::write(scratch(name), text).expect("the scratch folder can be written");
    scratch(name)
}

pub fn run() {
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
