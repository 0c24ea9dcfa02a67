//! Timing whole processes.

use std::process::{Command, Stdio};
use std::time::Instant;

const MAX_ROUNDS: usize = 5;

/// How often to run a command whose first run has taken this long.
fn rounds(seconds: f64) -> usize {
    match seconds {
        ..0.5 => MAX_ROUNDS,
        ..5.0 => 3,
        _ => 1,
    }
}

/// A path for files that the benchmark makes.
pub fn scratch(name: &str) -> String {
    format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"))
}

pub fn command(program: &str, args: &[&str]) -> Command {
    let mut command = Command::new(program);
    command.args(args).current_dir(env!("CARGO_MANIFEST_DIR")).stdin(Stdio::null());
    command
}

pub fn rbeth(args: &[&str]) -> Command {
    command(env!("CARGO_BIN_EXE_rbeth"), args)
}

/// The stdout of a command that must succeed.
pub fn output(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into_owned()
}

pub struct Measured {
    /// The median of the rounds.
    pub seconds: f64,
    pub stdout: String,
}

impl Measured {
    /// Cycles a second.
    pub fn rate(&self) -> f64 {
        self.cycles() / self.seconds
    }

    /// What `rbeth run --json` printed.
    pub fn report(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).expect("a JSON report")
    }

    pub fn cycles(&self) -> f64 {
        self.report()["cycles"]["total"].as_f64().expect("a total")
    }
}

/// Runs the commands in turn, round after round, so that a change in the host's load hits them all.
pub fn side_by_side<const N: usize>(commands: [Command; N]) -> [Measured; N] {
    let mut runs = commands.map(|command| (command, Vec::new(), String::new()));
    for round in 0..MAX_ROUNDS {
        for (command, times, stdout) in &mut runs {
            if round > 0 && round >= rounds(times[0]) {
                continue;
            }
            let start = Instant::now();
            *stdout = output(command);
            times.push(start.elapsed().as_secs_f64());
        }
    }
    runs.map(|(_, mut times, stdout)| {
        times.sort_by(f64::total_cmp);
        Measured { seconds: times[times.len() / 2], stdout }
    })
}

/// The most memory that a command holds, by GNU time.
pub fn peak_megabytes(inner: Command) -> f64 {
    let report = scratch("peak");
    output(command("time", &["-f", "%M", "-o", &report]).arg(inner.get_program()).args(inner.get_args()));
    let kilobytes = std::fs::read_to_string(report).ok().and_then(|text| text.trim().parse::<f64>().ok());
    kilobytes.expect("GNU time prints kilobytes") / 1024.0
}

pub fn show(what: &str, figure: f64, unit: &str) {
    println!("  {what:<62}{figure:>9.2} {unit}");
}
