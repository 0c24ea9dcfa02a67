//! `rbeth run`

use std::io::{self, IsTerminal, Write};

use super::args::RunArgs;
use super::console::Console;
use super::{Outcome, PROGRAM_FAILED, output};
use crate::system::{System, Terminals};
use crate::text::printable;

pub fn run(args: &RunArgs) -> Outcome {
    let mut system = System::new(&args.program.open()?, &args.machine.settings()?)?;
    output::warn(system.build.warnings());
    if let Some(path) = &args.devices.store {
        system.open_store(path)?;
    }
    let input = &mut Terminals::open(&args.devices.lines)?;
    let report = if args.json {
        let report = system.run_captured(input)?;
        output::print_json(&report)?;
        report
    } else {
        let mut console = Console::new(&args.devices.lines);
        let report = system.run(input, |output| console.show(output))?;
        console.finish(&printable(report.value().unwrap_or_default()))?;
        // The summary starts on a line of its own, without adding to what the program wrote.
        if console.is_in_mid_row() && io::stdout().is_terminal() {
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
