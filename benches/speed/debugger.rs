//! The cost of going back, and the memory that history takes.

use crate::measure::{peak_megabytes, rbeth, show, side_by_side};

const BACKS: usize = 200;
const MACHINE: [&str; 9] =
    ["programs/paper/fib.hs", "-e", "fib 26", "--rom", "paper", "--word", "32", "--heap", "4000000"];

pub fn run() {
    let debug = |commands: &str| rbeth(&[&["debug"], &MACHINE[..], &["--commands", commands]].concat());
    // Each step back is from a cycle that has not been visited before.
    let stops = || (0..BACKS).map(|stop| format!("goto {};", 100_000_000 + stop * 250_007));
    let (forward, backward) =
        (stops().collect::<String>(), stops().map(|goto| goto + "back;").collect::<String>());
    let [load, ahead, back] = side_by_side([debug("goto 0"), debug(&forward), debug(&backward)]);
    let million = (ahead.seconds - load.seconds) / 150.0;
    show(
        "a step back after 100 million cycles, in runs of a million",
        (back.seconds - ahead.seconds) / BACKS as f64 / million,
        "",
    );
    let plain = rbeth(&[&["run"], &MACHINE[..]].concat());
    show(
        "history, beyond the memory of a plain run",
        peak_megabytes(debug("continue")) - peak_megabytes(plain),
        "MB",
    );
}
