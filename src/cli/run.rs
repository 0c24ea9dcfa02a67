//! `rbeth run`

use std::io::{self, IsTerminal, Write};

use super::args::RunArgs;
use super::console::Console;
use super::{Outcome, PROGRAM_FAILED, output};
use crate::host::signal::Caught;
use crate::system::{System, Terminals};
use crate::text::printable;

pub fn run(args: &RunArgs) -> Outcome {
    let mut system = System::new(&args.program.open()?, &args.machine.settings()?)?;
    output::warn(system.build.warnings());
    if let Some(path) = &args.devices.store {
        system.open_store(path)?;
    }
    let has_image = system.heeds_keys() && args.devices.store.is_some();
    let signal = if has_image { Some(Caught::start()) } else { None };
    let stopped = || signal.as_ref().and_then(Caught::exit_status);
    let input = &mut Terminals::open_until(&args.devices.lines, signal.clone())?;
    let report = if args.json {
        let report = system.run_captured(input)?;
        output::print_json(&report)?;
        report
    } else {
        let mut console = Console::new(&args.devices.lines);
        let report = match system.run(input, |output| console.show_until(output, signal.as_ref())) {
            Err(_) if let Some(status) = stopped() => return Ok(status),
            report => report?,
        };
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
    Ok(if report.error.is_some() { PROGRAM_FAILED } else { stopped().or(report.exit_status).unwrap_or(0) })
}
