//! `rbeth run`

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use super::args::RunArgs;
use super::console::Console;
use super::progress::Progress;
use super::{Outcome, PROGRAM_FAILED, output};
use crate::host::signal::{self, Caught};
use crate::machine::Written;
use crate::system::{Audience, Ending, INTERRUPTED, System, Terminals};
use crate::text::printable;

/// A write that a signal can end costs a thread, so output that comes quickly is gathered for so long.
const GATHERING: Duration = Duration::from_millis(10);

struct Screen {
    console: Console,
    progress: Progress,
    signal: Caught,
    gathered: Vec<Written>,
    last_write: Instant,
}

impl Screen {
    fn flush(&mut self) -> io::Result<()> {
        if self.gathered.is_empty() {
            return Ok(());
        }
        let output = std::mem::take(&mut self.gathered);
        self.progress.make_way(&output);
        self.console.show_until(&output, Some(&self.signal))?;
        self.last_write = Instant::now();
        Ok(())
    }
}

impl Audience for Screen {
    fn show(&mut self, output: &[Written]) -> io::Result<()> {
        self.gathered.extend(output);
        if self.last_write.elapsed() < GATHERING { Ok(()) } else { self.flush() }
    }

    fn progress(&mut self, system: &System) {
        self.progress.update(system);
    }

    fn pause(&mut self) -> io::Result<()> {
        self.flush()?;
        self.progress.pause();
        Ok(())
    }
}

pub fn run(args: &RunArgs) -> Outcome {
    let mut system = System::new(&args.program.open()?, &args.machine.settings()?)?;
    output::warn(system.build.warnings());
    if let Some(path) = &args.devices.store {
        system.open_store(path)?;
    }
    let has_image = system.heeds_keys() && args.devices.store.is_some();
    let signal = if has_image { Caught::start() } else { Caught::only_ctrl_c() };
    let input = &mut Terminals::open_until(&args.devices.lines, Some(signal.clone()))?;
    let mut screen = Screen {
        console: Console::new(&args.devices.lines),
        progress: Progress::new(),
        signal,
        gathered: Vec::new(),
        last_write: Instant::now(),
    };
    let report =
        if args.json { system.run_captured(input, &mut screen) } else { system.run(input, &mut screen) };
    let flushed = screen.flush();
    let Screen { mut console, mut progress, signal, .. } = screen;
    progress.erase();
    signal.release();
    let mut report = report?;
    let stopped = signal.exit_status();
    match flushed {
        Err(_) if stopped.is_some() => report = system.report(Ending::Interrupted, &[]),
        flushed => flushed?,
    }
    let is_interrupted = stopped.is_some() && report.error() == Some(INTERRUPTED);
    // A terminal has echoed ^C.
    let is_after_echo = stopped.is_some() && io::stderr().is_terminal();
    if is_after_echo {
        _ = writeln!(io::stderr());
    }
    if args.json {
        let printed = output::print_json(&report);
        // Ctrl-C may have ended the reader too.
        if !is_interrupted {
            printed?;
        }
    } else if !is_interrupted {
        console.finish(&printable(report.value().unwrap_or_default()))?;
        // The summary starts on a line of its own, without adding to what the program wrote.
        if console.is_in_mid_row() && io::stdout().is_terminal() && !is_after_echo {
            writeln!(io::stderr())?;
        }
    }
    match &report.error {
        Some(failure) if is_interrupted => {
            let counts = if args.json { String::new() } else { format!("{}\n", report.measures) };
            let text = format!("{failure}\n{counts}");
            // Stderr may be the pipe whose reader takes nothing.
            signal::try_briefly(move || _ = io::stderr().write_all(text.as_bytes()));
        }
        Some(failure) => _ = writeln!(io::stderr(), "error: {failure}"),
        None if args.json => {}
        None => writeln!(io::stderr(), "{}", report.measures)?,
    }
    if !args.json && !is_interrupted {
        output::advise(&report);
    }
    let has_failed = report.error.is_some() && !is_interrupted;
    Ok(if has_failed { PROGRAM_FAILED } else { stopped.or(report.exit_status).unwrap_or(0) })
}
