//! Runs a loaded machine to its end.

use std::io::{self, BufRead};

use super::ending::Ending;
use super::load::System;
use super::report::Report;
use crate::arch::image::BOOT_CATEGORY;
use crate::machine::{State, Step, Stop, View, Written};
use crate::models::Question;

/// How often, in cycles, output is passed on and the model is asked whether the run can end.
const WATCH_INTERVAL: u64 = 1 << 20;
/// The cycle limit leaves out the boot, so a boot that never ends needs a bound of its own.
const BOOT_ALLOWANCE: u64 = 1 << 20;
const MAX_CAPTURED_BYTES: usize = 16 << 20;

impl System {
    /// How many cycles may pass before the run has to be looked at again, or why none may.
    pub fn allowance(&self) -> Result<u64, Ending> {
        // The watch is kept at fixed times, so that it ends a run at the same cycle however that is driven.
        let since_watch = self.machine.state.clock % WATCH_INTERVAL;
        if since_watch < u64::from(self.settings.latency) + 1
            && self.model().explain(Question::Endless, self.view()).is_some()
        {
            return Err(Ending::Endless);
        }
        let Some(limit) = self.settings.max_cycles else { return Ok(WATCH_INTERVAL - since_watch) };
        let tally = self.machine.tally();
        let booting = self.view().category() == BOOT_CATEGORY;
        match (limit.saturating_sub(tally.total), limit.max(BOOT_ALLOWANCE).saturating_sub(tally.boot)) {
            (0, 1..) if booting => Ok(1),
            (0, _) | (_, 0) => Err(Ending::CycleLimit),
            (counted, boot) => Ok(counted.min(boot).min(WATCH_INTERVAL - since_watch)),
        }
    }

    /// Steps until the clock reaches `until`, on the engine that the settings chose.
    pub fn run_until(&mut self, until: u64) -> Result<(), Stop> {
        self.engine.run(&mut self.machine, until)
    }

    fn advance(&mut self, input: &mut dyn BufRead) -> io::Result<Option<Ending>> {
        self.advance_by(input, u64::MAX, Self::run_until)
    }

    /// Runs a slice of the program, reading input if it waits for some.
    fn advance_by(
        &mut self,
        input: &mut dyn BufRead,
        cycles: u64,
        engine: impl FnOnce(&mut Self, u64) -> Result<(), Stop>,
    ) -> io::Result<Option<Ending>> {
        let allowance = match self.allowance() {
            Ok(allowance) => allowance,
            Err(ending) => return Ok(Some(ending)),
        };
        let until = self.machine.state.clock + allowance.min(cycles);
        Ok(match engine(self, until) {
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

    /// Runs to the end, passing the output on as it comes. The report has none of it.
    pub fn run(
        &mut self,
        input: &mut dyn BufRead,
        mut show: impl FnMut(&[Written]) -> io::Result<()>,
    ) -> io::Result<Report> {
        loop {
            let ending = self.advance(input)?;
            show(&std::mem::take(&mut self.machine.state.io.output))?;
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
            if let Some(ending) = ending {
                return Ok(self.report(ending, &output));
            }
            if output.len() > MAX_CAPTURED_BYTES {
                return Ok(self.report(Ending::OutputLimit, &output));
            }
        }
    }

    /// Runs until `cycles` more have passed, or to the end, and drops the console's output.
    pub fn skip(&mut self, input: &mut dyn BufRead, cycles: u64) -> io::Result<Option<Ending>> {
        let until = self.machine.state.clock.saturating_add(cycles);
        let mut ending = None;
        while ending.is_none() && self.machine.state.clock < until {
            ending = self.advance_by(input, until - self.machine.state.clock, Self::run_until)?;
            self.machine.state.io.output.clear();
        }
        Ok(ending)
    }

    /// Shows each step to an observer until that has seen enough, and drops the console's output.
    pub fn observe(
        &mut self,
        input: &mut dyn BufRead,
        mut has_enough: impl FnMut(&Step, View) -> bool,
    ) -> io::Result<Option<Ending>> {
        let hardware = &*self.machine.hardware.clone();
        let mut ending = None;
        let mut enough = false;
        while ending.is_none() && !enough {
            let mut observer = |step: &Step, state: &State| {
                enough = has_enough(step, View { hardware, state });
                enough
            };
            ending = self
                .advance_by(input, u64::MAX, |this, until| this.machine.run_watched(until, &mut observer))?;
            self.machine.state.io.output.clear();
        }
        Ok(ending)
    }

    /// Runs to the end on input that is all known.
    pub fn run_on(&mut self, mut input: &[u8]) -> Report {
        self.run_captured(&mut input).expect("reading a slice cannot fail")
    }
}
