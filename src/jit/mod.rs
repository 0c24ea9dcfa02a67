//! The fast engine. It translates the loaded microcode, specialised to the ROM, into native code.
//!
//! The micro engine runs first, and counts its visits to each place: a microword that a branch
//! leads to, or the fetch of an instruction in ROM. A place that is hot becomes one function, which
//! follows the microwords from there until it can jump to the function of another place. Whatever is
//! rare (a port, an interrupt, a fault, the last cycles before a stop) ends native code before its
//! step, and is left to the micro engine. So only the common case has a second implementation.

mod context;
mod native;
mod paths;
mod places;
#[cfg(test)]
mod tests;
mod translate;

use crate::arch::microword::{BBus, Selector, Sequence};
use crate::machine::{Machine, State, Step, Stop};
use context::Frame;
use native::Native;
use paths::{Paths, Reason};
use places::Places;
use translate::MAX_STEPS;

/// `auto` leaves a run to the micro engine for this long.
const AUTO_CYCLES: u64 = 1 << 20;
/// By this many visits, interpreting a place has cost a fair part of what translating it will.
const HOT_VISITS: u16 = 300;
/// How long the micro engine runs before a stack that native code cannot take is looked at again.
const RETRY_CYCLES: u64 = 1000;

field! {
    /// What executes the microwords. The results are the same.
    Kind {
        Auto = "auto",
        Micro = "micro",
        Fast = "fast",
    }
}

/// The engine of one machine.
pub struct Engine {
    kind: Kind,
    visits: u16,
    /// Whether native code marks the pages that it writes, as the micro engine always does.
    pub marks_pages: bool,
    jit: Option<Box<Jit>>,
}

impl Clone for Engine {
    fn clone(&self) -> Self {
        Self { jit: None, ..*self }
    }
}

struct Jit {
    native: Native,
    places: Places,
    paths: Paths,
    frame: Frame,
}

impl Engine {
    pub fn new(kind: Kind) -> Self {
        Self { kind, visits: HOT_VISITS, marks_pages: false, jit: None }
    }

    /// Does what [`Machine::run`] does. It must be given the same machine each time.
    pub fn run(&mut self, machine: &mut Machine, until: u64) -> Result<(), Stop> {
        if self.kind == Kind::Auto {
            machine.run(until.min(AUTO_CYCLES))?;
        }
        if self.kind != Kind::Micro && self.jit.is_none() && machine.state.clock < until {
            self.jit = Native::new(&machine.hardware, self.marks_pages).map(|native| {
                let places = Places::new(&machine.hardware, self.visits);
                Box::new(Jit { native, places, paths: Paths::default(), frame: Frame::new() })
            });
            // Cranelift does not know this host, or the host forbids generated code.
            if self.jit.is_none() {
                self.kind = Kind::Micro;
            }
        }
        if let Some(jit) = &mut self.jit {
            let outcome = jit.run(machine, until);
            jit.paths.fold(&mut jit.frame.context, &mut machine.state);
            outcome?;
        }
        machine.run(until)
    }
}

impl Jit {
    /// Runs until a path through native code might pass `until`.
    fn run(&mut self, machine: &mut Machine, until: u64) -> Result<(), Stop> {
        let longest = u64::from(MAX_STEPS) * u64::from(1 + machine.hardware.dimensions.latency);
        let deadline = until.saturating_sub(longest + 1).min(machine.state.clock + (1 << 60));
        while machine.state.clock < deadline && machine.state.io.stopped.is_none() {
            match self.code_here(machine) {
                Some(_) if !Frame::can_take(machine) => {
                    machine.run(until.min(machine.state.clock + RETRY_CYCLES))?
                }
                Some(code) => {
                    if self.enter(code, machine, deadline) != Reason::NoCode {
                        self.interpret(machine, until, deadline)?;
                    }
                }
                None => self.interpret(machine, until, deadline)?,
            }
        }
        Ok(())
    }

    fn code_here(&mut self, machine: &Machine) -> Option<usize> {
        let place = self.places.of(&machine.state)?;
        if self.places.visit(place) && self.places.code(place).is_none() {
            let code =
                self.native.translate(&machine.hardware, &mut self.places, &mut self.paths, &machine.state);
            self.places.settle(place, code);
        }
        self.places.code(place)
    }

    fn enter(&mut self, code: usize, machine: &mut Machine, deadline: u64) -> Reason {
        self.frame.load(machine, deadline);
        let exit = &self.paths.exits[self.native.enter(code, &mut self.frame.context, &machine.state)];
        self.frame.store(exit, machine);
        // The micro engine is about to learn that this read is not always of RAM.
        if let Reason::NarrowRead(place) = exit.reason {
            self.places.forget(place);
        }
        exit.reason
    }

    /// Takes at least one step, and goes on to a place that has code or is hot.
    fn interpret(&mut self, machine: &mut Machine, until: u64, deadline: u64) -> Result<(), Stop> {
        let (hardware, places) = (&*machine.hardware.clone(), &mut self.places);
        machine.run_observed(until, &mut |step: &Step, state: &State| {
            let word = hardware.word(step.at);
            if word.b == BBus::Memory && !word.steps_pc() && step.address < hardware.width().ram_base() {
                places.note_wide_read(hardware, step.at, state);
            }
            let branched = matches!(word.sequence, Sequence::Branch(Selector::R0 | Selector::Result));
            let is_place = branched || hardware.fetches(state.micro_pc);
            state.clock >= deadline
                || is_place && places.of(state).is_some_and(|place| places.arrive(place, state.instruction))
        })
    }
}
