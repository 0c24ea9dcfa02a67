//! Simulated cycles beside the reductions of yardstick.c.

use crate::measure::{command, output, rbeth, scratch, show, side_by_side};

pub fn run() {
    let yardstick = scratch("yardstick");
    output(&mut command("gcc", &["-O2", "-o", &yardstick, "benches/yardstick.c"]));
    let paper = [
        "run",
        "programs/paper/fib.hs",
        "-e",
        "fib 26",
        "--rom",
        "paper",
        "--word",
        "32",
        "--heap",
        "4000000",
        "--json",
    ];
    let [baseline, ours] = side_by_side([command(&yardstick, &["30"]), rbeth(&paper)]);
    let reductions = baseline
        .stdout
        .split("reductions ")
        .nth(1)
        .and_then(|rest| rest.split(',').next()?.parse::<f64>().ok());
    let reductions_a_second = reductions.expect("the yardstick prints its reductions") / baseline.seconds;
    let cycles_a_second = ours.cycles() / ours.seconds;
    show("yardstick, fib 30", reductions_a_second / 1e6, "million reductions/s");
    show("paper ROM, fib 26", cycles_a_second / 1e6, "million cycles/s");
    show("cycles for each yardstick reduction", cycles_a_second / reductions_a_second, "");
}
