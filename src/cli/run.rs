//! `rbeth run`

use std::io::{self, Write};

use super::args::RunArgs;
use super::{Outcome, PROGRAM_FAILED, output};
use crate::system::System;
use crate::text::printable;

/// Remembers whether the last line is still open.
struct Console<W> {
    inner: W,
    mid_line: bool,
}

impl<W: Write> Write for Console<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.inner.write(bytes)?;
        self.mid_line = bytes[..written].last().map_or(self.mid_line, |&last| last != b'\n');
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.inner.flush()
    }
}

pub fn run(args: &RunArgs) -> Outcome {
    let mut system = System::new(&args.program.open()?, &args.machine.settings()?)?;
    let input = &mut io::stdin().lock();
    let report = if args.json {
        let report = system.run_captured(input)?;
        output::print_json(&report)?;
        report
    } else {
        let mut console = Console { inner: io::stdout().lock(), mid_line: false };
        let report = system.run(input, &mut console)?;
        if let Some(value) = report.value() {
            let gap = if console.mid_line { "\n" } else { "" };
            writeln!(console, "{gap}{}", printable(value))?;
        }
        report
    };
    match &report.error {
        Some(failure) => _ = writeln!(io::stderr(), "error: {failure}"),
        None if args.json => {}
        None => writeln!(io::stderr(), "{}", report.measures)?,
    }
    Ok(if report.error.is_some() { PROGRAM_FAILED } else { 0 })
}
