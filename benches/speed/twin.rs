//! Both engines, beside the Verilated twin.

use crate::measure::{command, output, rbeth, show, side_by_side};

pub fn run() {
    let program = |expression| ["programs/paper/fib.hs", "-e", expression, "--word", "32", "--heap", "32768"];
    let mut build = command("rtl/check", &[&["--build-only"], &program("fib 20")[..]].concat());
    let line = output(build.env("RBETH", env!("CARGO_BIN_EXE_rbeth")));
    let words: Vec<&str> = line.trim_end().split('\t').collect();
    let engine =
        |name, expression| rbeth(&[&["run", "--json", "--engine", name], &program(expression)[..]].concat());
    let [twin, micro, fast] =
        side_by_side([command(words[0], &words[1..]), engine("micro", "fib 26"), engine("fast", "fib 30")]);
    let clocks = twin.stdout.trim().strip_prefix("cycles ").and_then(|count| count.parse::<f64>().ok());
    let rate = clocks.expect("the twin prints its cycles") / twin.seconds;
    show("Verilator, fib 20", rate / 1e6, "million cycles/s");
    show("micro engine, over that", micro.rate() / rate, "");
    show("fast engine, over that", fast.rate() / rate, "");
}
