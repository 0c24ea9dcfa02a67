//! Threaded FP.

mod input;
mod language;
mod prompt;
mod tools;

use crate::{Folder, Outcome};

const ROMS: [&str; 2] = ["fp", "fp-tree"];

fn run(text: impl AsRef<[u8]>, flags: &[&str]) -> Outcome {
    Folder::default().write("a.fp", text).rbeth(&[&["run", "a.fp"], flags].concat())
}

fn prompt(folder: &Folder, input: &str, flags: &[&str]) -> Outcome {
    folder.rbeth_on(input, &[&["repl", "--model", "fp"], flags].concat())
}
