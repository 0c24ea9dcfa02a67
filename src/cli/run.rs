//! `rbeth run`

use std::io::{self, IsTerminal, Write};

use super::args::RunArgs;
use super::{Outcome, PROGRAM_FAILED, output};
use crate::machine::Written;
use crate::system::System;
use crate::text::printable;

/// Stdout, on which a value has a line of its own.
#[derive(Default)]
struct Console {
    last: Option<Written>,
}

impl Console {
    fn show(&mut self, output: &[Written]) -> io::Result<()> {
        let mut bytes = Vec::new();
        for &written in output {
            let last = self.last.replace(written);
            if written.is_value && last.is_some_and(|last| !last.is_value && last.byte != b'\n') {
                bytes.push(b'\n');
            }
            bytes.push(written.byte);
        }
        let mut stdout = io::stdout().lock();
        stdout.write_all(&bytes).and_then(|()| stdout.flush())
    }

    /// Shows a value that the ROM has left to the simulator, and ends the value's line.
    fn finish(&mut self, value: &str) -> io::Result<()> {
        let ends_line = !value.is_empty() || self.last.is_some_and(|last| last.is_value);
        let bytes = value.bytes().chain(ends_line.then_some(b'\n'));
        self.show(&bytes.map(|byte| Written { byte, is_value: true }).collect::<Vec<_>>())
    }
}

pub fn run(args: &RunArgs) -> Outcome {
    let mut system = System::new(&args.program.open()?, &args.machine.settings()?)?;
    output::warn(system.build.warnings());
    let input = &mut io::stdin().lock();
    let report = if args.json {
        let report = system.run_captured(input)?;
        output::print_json(&report)?;
        report
    } else {
        let mut console = Console::default();
        let report = system.run(input, |output| console.show(output))?;
        console.finish(&printable(report.value().unwrap_or_default()))?;
        // The summary starts on a line of its own, without adding to what the program wrote.
        if console.last.is_some_and(|last| last.byte != b'\n') && io::stdout().is_terminal() {
            writeln!(io::stderr())?;
        }
        report
    };
    match &report.error {
        Some(failure) => _ = writeln!(io::stderr(), "error: {failure}"),
        None if args.json => {}
        None => writeln!(io::stderr(), "{}", report.measures)?,
    }
    if !args.json {
        output::advise(&report);
    }
    Ok(if report.error.is_some() { PROGRAM_FAILED } else { report.exit_status.unwrap_or(0) })
}
