//! The fast engine. It translates the loaded microcode, specialised to the program, into native code.
//!
//! The micro engine runs first, and counts its visits to each entry point. A hot entry point gets a
//! function: a tree of traces, each of which follows the microwords until it can jump to another
//! function. Before a rare step, such as an interrupt or a fault, native code takes a side exit to
//! the micro engine. So only the common steps have a second implementation.
//!
//! Reduction mode has few instructions to specialise to. There, pointers into the program take their
//! place: see [`anchors`].
//!
//! A function compares each word that it was made from in RAM with RAM, at the step that reads the
//! word. So it never runs stale code, and nothing that writes RAM has to tell it.

// Each module may use only those in the groups above its own.
mod context;
mod dispatch;
mod ledger;
mod routes;

mod anchors;
mod paths;
mod profile;

mod frame;
mod observer;
mod translate;

mod cache;

#[cfg(test)]
mod tests;

use std::sync::Arc;

use crate::arch::Word;
use crate::machine::{Hardware, Machine, State, Stop};
use anchors::Recorder;
use cache::{CodeCache, Installed};
use context::{ANCHOR_WORDS, MAX_STEPS};
use frame::Frame;
use ledger::Ledger;
use observer::{Profiler, Watch};
use paths::{ExitReason, Paths};
use profile::{Profile, Status};

/// When the stack does not suit native code, the micro engine runs this long before the next try.
const RETRY_CYCLES: u64 = 1000;
/// The micro engine profiles for at most this long before the ledger is brought up to date.
const PROFILE_CYCLES: u64 = 1 << 16;
/// Native code counts its budget down in an `i64`.
const MAX_BUDGET: u64 = 1 << 60;

pub struct Jit {
    hot_visits: u16,
    cache: CodeCache,
    profile: Profile,
    paths: Paths,
    frame: Frame,
    ledger: Ledger,
    watches: Vec<Watch>,
    #[cfg(test)]
    native_cycles: u64,
}

impl Jit {
    /// Returns `None` if Cranelift does not know this host, or the host forbids generated code.
    pub fn new(
        hardware: &Arc<Hardware>,
        hot_visits: u16,
        marks_pages: bool,
        backs_off: bool,
    ) -> Option<Self> {
        Some(Self {
            hot_visits,
            cache: CodeCache::new(Arc::clone(hardware), hot_visits, marks_pages)?,
            profile: Profile::new(hardware, hot_visits),
            paths: Paths::new(hardware.microcode.store.len()),
            frame: Frame::new(cache::new_context()),
            ledger: Ledger::new(backs_off),
            watches: Watch::all(hardware),
            #[cfg(test)]
            native_cycles: 0,
        })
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
            if let Some(cycles) = self.ledger.rest() {
                self.run_plain(machine, cycles, deadline)?;
                continue;
            }
            if self.ledger.should_start_over() {
                self.start_over(&mut machine.state);
            }
            let Some(code) = self.code_for(&machine.state) else {
                self.interpret(machine, deadline)?;
                continue;
            };
            if !Frame::can_load(machine) {
                self.run_plain(machine, RETRY_CYCLES, deadline)?;
                continue;
            }
            match self.execute(code, machine, deadline) {
                ExitReason::NoCode => {}
                ExitReason::HotAnchor => self.record(machine, deadline)?,
                _ => self.interpret(machine, deadline)?,
            }
        }
        Ok(())
    }

    /// Replaces a full code cache with an empty one.
    #[cold]
    fn start_over(&mut self, state: &mut State) {
        self.paths.flush(&mut self.frame.context, state);
        self.ledger.note_new_cache();
        if let Some(new) = Self::new(self.cache.hardware(), self.hot_visits, self.cache.marks_pages(), false)
        {
            *self = Self { ledger: self.ledger, ..new };
        }
    }

    fn can_translate(&self) -> bool {
        self.ledger.can_translate() && self.cache.has_room()
    }

    /// The function for the machine's next step. It is translated now if it is hot.
    fn code_for(&mut self, state: &State) -> Option<usize> {
        let entry = self.cache.table.entry_of(state)?;
        let status = self.profile.visit(&self.cache.table, entry, state);
        if status == Status::Hot && self.can_translate() {
            let size = self.cache.translate(entry, state, &mut self.profile, &mut self.paths);
            self.profile.note_translation(entry, size.is_some());
            self.ledger.note_translation(size.unwrap_or(0));
        } else if status == Status::Translated && self.cache.table.code(entry).is_none() {
            self.cache.note_miss();
        }
        self.cache.table.code(entry)
    }

    /// Runs native code as far as a side exit.
    fn execute(&mut self, code: usize, machine: &mut Machine, deadline: u64) -> ExitReason {
        let start = machine.state.clock;
        self.frame.context.program_words = self.profile.program_words().min(ANCHOR_WORDS as Word);
        self.frame.load(machine, deadline);
        let number = self.cache.call(code, &mut self.frame.context, machine);
        let exit = &self.paths.exits[number];
        self.frame.store(exit, machine);
        self.ledger.note_native(machine.state.clock - start);
        #[cfg(test)]
        {
            self.native_cycles += machine.state.clock - start;
        }
        match exit.reason {
            // The micro engine takes the step next and notes it, so a new translation will allow for it.
            ExitReason::OutsideRam(entry) if self.profile.request_retranslation(entry) => {
                self.cache.invalidate(entry);
            }
            ExitReason::Overwritten(entry) => {
                self.profile.note_overwritten(entry);
                self.ledger.note_overwritten();
                self.cache.invalidate(entry);
            }
            _ => {}
        }
        exit.reason
    }

    /// Records a route from the hot anchor that the machine is at. With enough, it gets its function.
    fn record(&mut self, machine: &mut Machine, deadline: u64) -> Result<(), Stop> {
        let context = &mut *self.frame.context;
        let Some(anchor) = self.cache.anchors.at(context, &machine.state) else { return Ok(()) };
        if !self.ledger.can_translate_anchor() || !self.cache.has_room() {
            context.anchor_visits[anchor] = 0;
            return Ok(());
        }
        let mut recorder = Recorder::new(self.cache.hardware(), &self.cache.anchors, context, &machine.state);
        let outcome = machine.run_observed(deadline, &mut recorder);
        let route = recorder.route;
        if let Some(routes) = self.cache.anchors.add_route(context, anchor, &route)
            && let Some(Installed { code, size }) =
                self.cache.translate_routes(&routes, &machine.state, &mut self.profile, &mut self.paths)
        {
            context.anchor_code[anchor] = code;
            self.ledger.note_anchor_translation(size);
        }
        outcome
    }

    /// Lets the micro engine run for a time, at its full speed.
    fn run_plain(&mut self, machine: &mut Machine, cycles: u64, deadline: u64) -> Result<(), Stop> {
        let start = machine.state.clock;
        let outcome = machine.run(deadline.min(start + cycles));
        self.ledger.note_plain(machine.state.clock - start);
        outcome
    }

    /// Takes a step with the micro engine, and goes on to an entry point that has a function or is due one.
    fn interpret(&mut self, machine: &mut Machine, deadline: u64) -> Result<(), Stop> {
        let start = machine.state.clock;
        let can_translate = self.can_translate();
        let (hardware, table) = self.cache.hardware_and_table();
        let mut profiler =
            Profiler { hardware, watches: &self.watches, table, profile: &mut self.profile, can_translate };
        let outcome = machine.run_observed(deadline.min(start + PROFILE_CYCLES), &mut profiler);
        let is_full = !self.cache.has_room() || self.cache.table.is_full();
        self.ledger.note_profiled(machine.state.clock - start, is_full);
        outcome
    }
}
