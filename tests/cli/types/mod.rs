//! Haskell with types: what it costs, what it refuses, its numbers, and the tools on it.

mod costs;
mod numbers;
mod refusals;
mod tools;

use crate::{Folder, Outcome};

const TUNED: [&str; 4] = ["--rom", "tuned", "--microcode", "tuned"];

fn run(program: &str, flags: &[&str]) -> Outcome {
    Folder::default().write("a.hs", program).rbeth(&[&["run", "a.hs"], flags].concat())
}
