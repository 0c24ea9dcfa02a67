//! Both engines, beside the reductions of yardstick.c.

use crate::measure::{command, output, peak_megabytes, rbeth, scratch, show, side_by_side};

fn run_wide(program: &str, expression: &str, flags: &[&str]) -> std::process::Command {
    rbeth(&[&["run", program, "-e", expression, "--word", "32", "--json"], flags].concat())
}

pub fn run() {
    let yardstick = scratch("yardstick");
    output(&mut command("gcc", &["-O2", "-o", &yardstick, "benches/yardstick.c"]));
    let fib = |expression, flags| run_wide("programs/paper/fib.hs", expression, flags);
    let micro = ["--engine", "micro"];
    let [baseline, auto, longer, slow] = side_by_side([
        command(&yardstick, &["30"]),
        fib("fib 30", &[]),
        fib("fib 35", &[]),
        fib("fib 26", &micro),
    ]);
    let reductions = baseline
        .stdout
        .split("reductions ")
        .nth(1)
        .and_then(|rest| rest.split(',').next()?.parse::<f64>().ok());
    let reductions_a_second = reductions.expect("the yardstick prints its reductions") / baseline.seconds;
    show("yardstick, fib 30", reductions_a_second / 1e6, "million reductions/s");
    show(
        "rbeth run of fib 30, over the yardstick's time",
        auto.seconds / baseline.seconds,
        &format!("({:.0} million cycles/s)", auto.rate() / 1e6),
    );
    show(
        "micro engine: cycles for each yardstick reduction",
        slow.rate() / reductions_a_second,
        &format!("({:.0} million cycles/s)", slow.rate() / 1e6),
    );
    show(
        "fib 35 over fib 30: time",
        longer.seconds / auto.seconds,
        &format!("(cycles: {:.2})", longer.cycles() / auto.cycles()),
    );
    show("fib 30: peak memory", peak_megabytes(fib("fib 30", &[])), "MB");

    let queens = |engine| run_wide("programs/queens.hs", "queens 9", &["--engine", engine]);
    let [slow, quick] = side_by_side(["micro", "fast"].map(queens));
    assert_eq!(slow.stdout, quick.stdout);
    let cycles = format!("({:.0} million cycles)", slow.cycles() / 1e6);
    show("fast over micro: 9 queens", slow.seconds / quick.seconds, &cycles);

    let [start, short] = side_by_side([rbeth(&["--version"]), rbeth(&["run", "programs/paper/fib.hs"])]);
    show("rbeth run of fib 10, over rbeth --version", short.seconds / start.seconds, "");
}
