//! Ends the run of an operating system, whose memory outlasts it.

use std::io;

use super::ending::Ending;
use super::keys;
use super::load::System;
use super::report::Report;
use crate::machine::{Fault, Stop, Written};

impl System {
    pub(super) fn has_image(&self) -> bool {
        self.machine.state.io.keys & keys::IMAGE != 0
    }

    /// The report of a run. A limit or a failed write may cut one short in the middle of a collection,
    /// so a machine whose memory is kept then goes on until that is in order, and flushed.
    pub(super) fn conclude(
        &mut self,
        ending: io::Result<Ending>,
        output: &[Written],
        is_kept: bool,
    ) -> io::Result<Report> {
        let is_cut_short = !matches!(ending, Ok(Ending::Halted(_) | Ending::Fault(_)));
        let report = ending.map(|ending| self.report(ending, output));
        if is_kept
            && is_cut_short
            && let Err(fault) = self.shut_down()
        {
            return Ok(self.report(Ending::Fault(fault), output));
        }
        report
    }

    fn shut_down(&mut self) -> Result<(), Fault> {
        let io = &mut self.machine.state.io;
        let pressed = io.keys;
        io.keys |= keys::STOP;
        // A byte ends a server's wait, and the end of the input any other.
        io.console.give(0, if pressed & keys::SERVER == 0 { &[] } else { &[0] });
        let outcome = loop {
            match self.run_until(u64::MAX) {
                Err(Stop::Fault(fault)) => break Err(fault),
                Err(Stop::NeedsInput(wanted)) if !wanted.waits => {
                    self.machine.state.io.console.say_quiet(wanted);
                }
                Err(_) => break Ok(()),
                Ok(()) => {}
            }
        };
        self.machine.state.io.keys = pressed;
        outcome
    }
}
