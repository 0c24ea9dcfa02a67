//! Runs a loaded machine to its end.

use std::io::{self, BufRead, Write};

use super::{Report, System};
use crate::arch::Word;
use crate::arch::image::BOOT_CATEGORY;
use crate::machine::{Fault, Stop};

/// How often, in cycles, output is passed on.
const SLICE: u64 = 1 << 20;
/// The cycle limit leaves out the boot, so a boot that never ends needs a bound of its own.
const BOOT_ALLOWANCE: u64 = 1 << 20;
const MAX_CAPTURED_BYTES: usize = 64 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Halted(Word),
    Fault(Fault),
    CycleLimit,
    /// There was more output than a report can hold.
    OutputLimit,
}

impl System {
    /// How many cycles may pass before the cycle limit has to be looked at again, or `None` if it
    /// has been reached.
    pub fn allowance(&self) -> Option<u64> {
        let Some(limit) = self.settings.max_cycles else { return Some(u64::MAX) };
        let tally = self.machine.tally();
        let booting = self.view().category() == BOOT_CATEGORY;
        match (limit.saturating_sub(tally.total), limit.max(BOOT_ALLOWANCE).saturating_sub(tally.boot)) {
            (_, 0) => None,
            (0, _) => booting.then_some(1),
            (counted, boot) => Some(counted.min(boot)),
        }
    }

    /// Runs a slice of the program, reading input if it waits for some.
    fn advance(&mut self, input: &mut dyn BufRead) -> io::Result<Option<Ending>> {
        let Some(allowance) = self.allowance() else { return Ok(Some(Ending::CycleLimit)) };
        let until = self.machine.state.clock + allowance.min(SLICE);
        Ok(match self.machine.run(until) {
            Ok(()) => None,
            Err(Stop::Halted(word)) => Some(Ending::Halted(word)),
            Err(Stop::Fault(fault)) => Some(Ending::Fault(fault)),
            Err(Stop::NeedsInput) => {
                let io = &mut self.machine.state.io;
                // A prompt must be seen before the wait for its answer.
                if io.output.is_empty() {
                    let bytes = input.fill_buf()?;
                    io.input.extend(bytes);
                    io.input_closed = bytes.is_empty();
                    input.consume(io.input.len());
                }
                None
            }
        })
    }

    /// Runs to the end, passing the console's output on as it comes.
    pub fn run(&mut self, input: &mut dyn BufRead, output: &mut dyn Write) -> io::Result<Report> {
        loop {
            let ending = self.advance(input)?;
            output.write_all(&std::mem::take(&mut self.machine.state.io.output))?;
            output.flush()?;
            if let Some(ending) = ending {
                return Ok(self.report(ending, &[]));
            }
        }
    }

    /// Runs to the end, keeping the console's output in the report.
    pub fn run_captured(&mut self, input: &mut dyn BufRead) -> io::Result<Report> {
        let mut output = Vec::new();
        loop {
            let ending = self.advance(input)?;
            output.append(&mut self.machine.state.io.output);
            if let Some(ending) =
                ending.or((output.len() > MAX_CAPTURED_BYTES).then_some(Ending::OutputLimit))
            {
                return Ok(self.report(ending, &output));
            }
        }
    }

    /// Runs to the end on input that is all known.
    pub fn run_on(&mut self, mut input: &[u8]) -> Report {
        self.run_captured(&mut input).expect("reading a slice cannot fail")
    }
}
