//! The fast engine. It translates the loaded microcode, specialised to the ROM, into native code.
//!
//! The micro engine runs first, and counts its visits to each entry point. A hot entry point gets a
//! function: a tree of traces, each of which follows the microwords until it can jump to another
//! function. Before a rare step, such as a port, an interrupt or a fault, native code takes a side
//! exit to the micro engine. So only the common steps have a second implementation.

// Each module may use only those in the groups above its own.
mod context;
mod dispatch;

mod paths;
mod profile;

mod frame;
mod translate;

mod cache;

#[cfg(test)]
mod tests;

use std::sync::Arc;

use crate::arch::microword::{BBus, Selector, Sequence};
use crate::machine::{Hardware, Machine, State, Step, Stop};
use cache::CodeCache;
use context::MAX_STEPS;
use frame::Frame;
use paths::{ExitReason, Paths};
use profile::Profile;

/// When the stack does not suit native code, the micro engine runs this long before the next try.
const RETRY_CYCLES: u64 = 1000;
/// Native code counts its budget down in an `i64`.
const MAX_BUDGET: u64 = 1 << 60;

pub struct Jit {
    cache: CodeCache,
    profile: Profile,
    paths: Paths,
    frame: Frame,
}

impl Jit {
    /// Returns `None` if Cranelift does not know this host, or the host forbids generated code.
    pub fn new(hardware: &Arc<Hardware>, hot_visits: u16, marks_pages: bool) -> Option<Self> {
        let cache = CodeCache::new(Arc::clone(hardware), marks_pages)?;
        let profile = Profile::new(cache.table(), hot_visits);
        let paths = Paths::new(hardware.microcode.store.len());
        Some(Self { cache, profile, paths, frame: Frame::new() })
    }

    pub fn is_for(&self, hardware: &Arc<Hardware>) -> bool {
        Arc::ptr_eq(self.cache.hardware(), hardware)
    }

    /// Runs until shortly before `until`. The caller takes the last steps with the micro engine.
    pub fn run(&mut self, machine: &mut Machine, until: u64) -> Result<(), Stop> {
        let outcome = self.dispatch(machine, until);
        self.paths.flush(&mut self.frame.context, &mut machine.state);
        outcome
    }

    fn dispatch(&mut self, machine: &mut Machine, until: u64) -> Result<(), Stop> {
        // A path that starts before the deadline ends before `until`.
        let longest_path = u64::from(MAX_STEPS) * u64::from(1 + machine.hardware.dimensions.latency);
        let deadline = until.saturating_sub(longest_path + 1).min(machine.state.clock + MAX_BUDGET);
        while machine.state.clock < deadline && machine.state.io.stopped.is_none() {
            let Some(code) = self.code_for(&machine.state) else {
                self.interpret(machine, until, deadline)?;
                continue;
            };
            if !Frame::can_load(machine) {
                machine.run(until.min(machine.state.clock + RETRY_CYCLES))?;
            } else if self.execute(code, machine, deadline) != ExitReason::NoCode {
                self.interpret(machine, until, deadline)?;
            }
        }
        Ok(())
    }

    /// The function for the machine's next step. It is translated now if this visit makes it hot.
    fn code_for(&mut self, state: &State) -> Option<usize> {
        let entry = self.cache.table().entry_of(state)?;
        if self.profile.visit(entry) && self.cache.table().code(entry).is_none() {
            let installed = self.cache.install(entry, state, &mut self.profile, &mut self.paths);
            self.profile.note_translation(entry, installed);
        }
        self.cache.table().code(entry)
    }

    /// Runs native code as far as a side exit.
    fn execute(&mut self, code: usize, machine: &mut Machine, deadline: u64) -> ExitReason {
        self.frame.load(machine, deadline);
        let number = self.cache.call(code, &mut self.frame.context, machine);
        let exit = &self.paths.exits[number];
        self.frame.store(exit, machine);
        // The micro engine takes the read next and notes it, so a new translation will allow for it.
        if let ExitReason::ReadOutsideRam(entry) = exit.reason
            && self.profile.allow_retranslation(entry)
        {
            self.cache.invalidate(entry);
        }
        exit.reason
    }

    /// Takes at least one step with the micro engine, and goes on to the next hot entry point.
    fn interpret(&mut self, machine: &mut Machine, until: u64, deadline: u64) -> Result<(), Stop> {
        let hardware: &Hardware = self.cache.hardware();
        let table = self.cache.table();
        let profile = &mut self.profile;
        machine.run_observed(until, &mut |step: &Step, state: &State| {
            let word = hardware.word(step.at);
            if word.b == BBus::Memory && !word.steps_pc() && step.address < hardware.width().ram_base() {
                profile.note_rom_read(table.read_site(hardware, step.at, Some(state.instruction)));
            }
            if state.clock >= deadline {
                return true;
            }
            let branched = matches!(word.sequence, Sequence::Branch(Selector::R0 | Selector::Result));
            if !branched && !hardware.fetches(state.micro_pc) {
                return false;
            }
            table.entry_of(state).is_some_and(|entry| profile.visit_from(entry, state.instruction))
        })
    }
}
