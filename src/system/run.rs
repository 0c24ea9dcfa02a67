//! Runs a loaded machine to its end.

use std::io;

use super::ending::Ending;
use super::keys;
use super::load::System;
use super::report::Report;
use super::terminals::Terminals;
use crate::arch::image::BOOT_CATEGORY;
use crate::machine::{State, Step, Stop, View, Written};
use crate::models::Question;

/// How often, in cycles, output is passed on and the model is asked whether the run can end.
const WATCH_INTERVAL: u64 = 1 << 20;
/// The cycle limit leaves out the boot, so a boot that never ends needs a bound of its own.
const BOOT_ALLOWANCE: u64 = 1 << 20;
const MAX_CAPTURED_BYTES: usize = 16 << 20;

/// Who sees a run as it goes.
pub trait Audience {
    fn show(&mut self, _: &[Written]) -> io::Result<()> {
        Ok(())
    }

    /// Called instead with output that goes into the report.
    fn overhear(&mut self, _: &[Written]) {}

    /// Called after each slice of the run.
    fn progress(&mut self, _: &System) {}

    /// Called before each read that may have to wait.
    fn pause(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Nobody.
impl Audience for () {}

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
        self.serving(|this| this.engine.run(&mut this.machine, until))
    }

    /// The same on the micro engine, which pauses after a step for which `pause` holds.
    pub fn watch_until(
        &mut self,
        until: u64,
        pause: &mut dyn FnMut(&Step, View) -> bool,
    ) -> Result<(), Stop> {
        let hardware = &*self.machine.hardware.clone();
        let mut watcher = |step: &Step, state: &State| pause(step, View { hardware, state });
        self.serving(|this| this.machine.run_watched(until, &mut watcher))
    }

    /// Runs an engine, and does on the way what the program asks of the host.
    fn serving(&mut self, mut engine: impl FnMut(&mut Self) -> Result<(), Stop>) -> Result<(), Stop> {
        loop {
            match engine(self) {
                Err(Stop::NeedsHost(request)) => {
                    self.services.serve(request, &mut self.machine, &self.build)?
                }
                outcome => return outcome,
            }
        }
    }

    pub(super) fn advance(&mut self, input: &mut Terminals) -> io::Result<Option<Ending>> {
        self.advance_by(input, &mut (), u64::MAX, Self::run_until)
    }

    /// The same, but a signal ends the run. One that has an image ends by itself, when that is flushed.
    fn advance_before(
        &mut self,
        audience: &mut dyn Audience,
        input: &mut Terminals,
    ) -> io::Result<Option<Ending>> {
        if input.is_stopped() && !self.has_image() {
            return Ok(Some(Ending::Interrupted));
        }
        self.advance_by(input, audience, u64::MAX, Self::run_until)
    }

    /// Runs a slice of the program, reading input if it waits for some.
    fn advance_by(
        &mut self,
        input: &mut Terminals,
        audience: &mut dyn Audience,
        cycles: u64,
        engine: impl FnOnce(&mut Self, u64) -> Result<(), Stop>,
    ) -> io::Result<Option<Ending>> {
        let allowance = match self.allowance() {
            Ok(allowance) => allowance,
            Err(ending) => return Ok(Some(ending)),
        };
        if input.is_stopped() {
            self.machine.state.io.keys |= keys::STOP;
        }
        let until = self.machine.state.clock + allowance.min(cycles);
        let outcome = engine(self, until);
        let io = &mut self.machine.state.io;
        match outcome {
            // Input may have come during the slice.
            Ok(()) => io.console.quiet = 0,
            Err(Stop::Halted(word)) => return Ok(Some(Ending::Halted(word))),
            Err(Stop::Fault(fault)) => return Ok(Some(Ending::Fault(fault))),
            // A prompt must be seen before the wait for its answer.
            Err(Stop::NeedsInput(wanted)) if io.output.is_empty() => {
                if input.may_wait(wanted) {
                    audience.pause()?;
                }
                if !input.answer(&mut io.console, wanted)? {
                    return Ok(Some(Ending::Unattached(wanted)));
                }
                // A signal may have ended the wait with nothing to read.
                if wanted.waits && input.is_stopped() && io.console.wait(wanted.lines).is_err() {
                    return Ok(Some(Ending::Interrupted));
                }
            }
            Err(Stop::NeedsInput(_) | Stop::NeedsHost(_)) => {}
        }
        Ok(None)
    }

    /// Runs to the end, passing the output on as it comes. The report has none of it.
    pub fn run(&mut self, input: &mut Terminals, audience: &mut dyn Audience) -> io::Result<Report> {
        let mut run = || loop {
            let ending = self.advance_before(audience, input)?;
            audience.show(&std::mem::take(&mut self.machine.state.io.output))?;
            if let Some(ending) = ending {
                return Ok(ending);
            }
            audience.progress(self);
        };
        let ending = match run() {
            // Ctrl-C ends a wait for the output's reader, and often that reader too.
            Err(_) if input.is_stopped() => Ok(Ending::Interrupted),
            ending => ending,
        };
        self.conclude(ending, &[], self.has_image())
    }

    /// Runs to the end, keeping the console's output in the report.
    pub fn run_captured(&mut self, input: &mut Terminals, audience: &mut dyn Audience) -> io::Result<Report> {
        let mut output = Vec::new();
        let mut run = || loop {
            let ending = self.advance_before(audience, input)?;
            audience.overhear(&self.machine.state.io.output);
            output.append(&mut self.machine.state.io.output);
            if let Some(ending) = ending {
                return Ok(ending);
            }
            if output.len() > MAX_CAPTURED_BYTES {
                return Ok(Ending::OutputLimit);
            }
            audience.progress(self);
        };
        let ending = run();
        self.conclude(ending, &output, self.has_image())
    }

    /// Runs until `cycles` more have passed, or to the end, and drops the console's output.
    pub fn skip(&mut self, input: &mut Terminals, cycles: u64) -> io::Result<Option<Ending>> {
        let until = self.machine.state.clock.saturating_add(cycles);
        let mut ending = None;
        while ending.is_none() && self.machine.state.clock < until {
            ending = self.advance_by(input, &mut (), until - self.machine.state.clock, Self::run_until)?;
            self.machine.state.io.output.clear();
        }
        Ok(ending)
    }

    /// Shows each step to an observer until that has seen enough, and drops the console's output.
    pub fn observe(
        &mut self,
        input: &mut Terminals,
        mut has_enough: impl FnMut(&Step, View) -> bool,
    ) -> io::Result<Option<Ending>> {
        let mut ending = None;
        let mut enough = false;
        while ending.is_none() && !enough {
            let mut observer = |step: &Step, view: View| {
                enough = has_enough(step, view);
                enough
            };
            ending = self
                .advance_by(input, &mut (), u64::MAX, |this, until| this.watch_until(until, &mut observer))?;
            self.machine.state.io.output.clear();
        }
        Ok(ending)
    }

    /// Runs to the end on input that is all known.
    pub fn run_on(&mut self, input: &[u8]) -> Report {
        self.run_captured(&mut Terminals::given(input), &mut ()).expect("reading a slice cannot fail")
    }
}
