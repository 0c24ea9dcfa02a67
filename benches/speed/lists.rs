//! The programs in benches/lists/, beside Hugs on the same sources.

use std::process::Command;

use crate::measure::{Measured, command, rbeth, show, side_by_side};

const PROGRAMS: [&str; 6] = ["permutations", "queens", "sieve", "sort", "tautology", "words"];

const MACHINES: [(&str, &[&str]); 2] =
    [("default", &[]), ("tuned", &["--machine", "experiments/tuned.toml"])];

fn run_wide(path: &str, flags: &[&str]) -> Command {
    rbeth(&[&["run", path, "--word", "32", "--json"], flags].concat())
}

/// What a run prints without `--json`: its output, and then its value if it has one.
fn printed(run: &Measured) -> String {
    let report = run.report();
    let output = report["output"].as_str().unwrap_or_default();
    match report["value"].as_str() {
        None | Some("") => output.into(),
        Some(value) => format!("{output}{value}\n"),
    }
}

fn geometric_mean(figures: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = figures.len() as f64;
    (figures.map(f64::ln).sum::<f64>() / count).exp()
}

struct Comparison {
    hugs: Measured,
    /// One for each of `MACHINES`.
    ours: [Measured; 2],
}

fn compare(name: &str) -> Comparison {
    let path = format!("benches/lists/{name}.hs");
    let [default, tuned] = MACHINES.map(|(_, flags)| run_wide(&path, flags));
    let [hugs, ours @ ..] = side_by_side([command("runhugs", &[&path]), default, tuned]);
    show(&format!("{name}: Hugs"), hugs.seconds, "s");
    for (run, (machine, _)) in ours.iter().zip(MACHINES) {
        assert_eq!(printed(run), hugs.stdout, "{name} on the {machine} machine");
        let detail = format!("({:.2} s, {:.1} billion cycles/s)", run.seconds, run.rate() / 1e9);
        show(
            &format!("{name}: the {machine} machine, over Hugs's time"),
            run.seconds / hugs.seconds,
            &detail,
        );
    }
    Comparison { hugs, ours }
}

pub fn run() {
    let comparisons = PROGRAMS.map(compare);
    for (index, (machine, _)) in MACHINES.iter().enumerate() {
        let ratio = geometric_mean(comparisons.iter().map(|one| one.ours[index].seconds / one.hugs.seconds));
        let rate = geometric_mean(comparisons.iter().map(|one| one.ours[index].rate()));
        let detail = format!("({:.1} billion cycles/s)", rate / 1e9);
        show(&format!("geometric mean: the {machine} machine, over Hugs's time"), ratio, &detail);
    }
}
