//! A sweep of many small points, on one core and on two, and one of many small programs.

use crate::measure::{peak_megabytes, rbeth, scratch, show, side_by_side};

pub fn run() {
    let sweep = |points: u32, jobs| {
        let (file, fib) = (
            scratch(&format!("{points}.toml")),
            concat!(env!("CARGO_MANIFEST_DIR"), "/programs/paper/fib.hs"),
        );
        let axes =
            format!("stack = {{ from = 1, to = 100 }}\nlatency = {{ from = 1, to = {} }}", points / 100);
        let text = format!("rom = 'paper'\n[[programs]]\nfile = '{fib}'\nexpr = 'fib 7'\n[axes]\n{axes}");
        std::fs::write(&file, text).expect("the scratch folder is writable");
        rbeth(&["sweep", &file, "--format", "csv", "--jobs", jobs])
    };
    let [one, two] = side_by_side([sweep(10_000, "1"), sweep(10_000, "2")]);
    show("10,000 points of fib 7: two cores over one", one.seconds / two.seconds, "");
    let growth = peak_megabytes(sweep(20_000, "2")) - peak_megabytes(sweep(10_000, "2"));
    show("memory for each further point", growth * 1024.0 / 10_000.0, "KB");

    let file = scratch("programs.toml");
    let programs = (0..1000).map(|number| format!("[[programs]]\nexpr = '{number} + 1'\n"));
    std::fs::write(&file, String::from_iter(programs)).expect("the scratch folder is writable");
    let peak = peak_megabytes(rbeth(&["sweep", &file, "--format", "csv", "--jobs", "2"]));
    show("peak memory for 1,000 small programs", peak, "MB");
}
