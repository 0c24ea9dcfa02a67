//! The choice between the micro engine and the fast engine, which is in `native`.

#[cfg_attr(not(feature = "fast-engine"), path = "absent.rs")]
mod native;

use crate::machine::{Machine, Stop};
use native::Jit;

/// `auto` leaves a run to the micro engine for this long.
const AUTO_CYCLES: u64 = 1 << 20;
/// By this many visits, interpreting from an entry point has cost a fair part of translating it.
const HOT_VISITS: u16 = 300;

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
    hot_visits: u16,
    /// Whether native code marks the pages that it writes, as the micro engine always does.
    pub marks_pages: bool,
    jit: Option<Box<Jit>>,
}

/// A clone starts with no native code.
impl Clone for Engine {
    fn clone(&self) -> Self {
        Self { jit: None, ..*self }
    }
}

impl Engine {
    pub fn new(kind: Kind) -> Self {
        Self { kind, hot_visits: HOT_VISITS, marks_pages: false, jit: None }
    }

    /// Does what [`Machine::run`] does.
    pub fn run(&mut self, machine: &mut Machine, until: u64) -> Result<(), Stop> {
        if self.kind == Kind::Auto {
            machine.run(until.min(AUTO_CYCLES))?;
        }
        // Native code has one control store and one ROM built into it.
        if self.jit.as_ref().is_some_and(|jit| !jit.is_for(&machine.hardware)) {
            self.jit = None;
        }
        if self.kind != Kind::Micro && self.jit.is_none() && machine.state.clock < until {
            match Jit::new(&machine.hardware, self.hot_visits, self.marks_pages, self.kind == Kind::Auto) {
                Some(jit) => self.jit = Some(Box::new(jit)),
                None => self.kind = Kind::Micro,
            }
        }
        if let Some(jit) = &mut self.jit {
            jit.run(machine, until)?;
        }
        machine.run(until)
    }
}
