//! Partial evaluation of the microcode. With PC known, a fetch gives a known IR, so decoding
//! an instruction leaves no code. Nothing here knows what the microcode is for.

// Each module may use only those in the groups above its own.
#[macro_use]
mod emit;

mod helpers;
mod trace;

mod translator;

mod exits;

mod alu;
mod memory;
mod ports;
mod stack;

mod step;

mod flow;

use cranelift_codegen::ir::Function;

pub use helpers::{Helpers, Pops, refill, spill, trampoline};
pub use translator::Target;

use super::context::PC;
use super::dispatch::EntryPoint;
use super::paths::Paths;
use super::profile::Profile;
use crate::machine::State;
use trace::Trace;
use translator::Translator;

/// The function for `entry`, which is where `state` is. Returns `None` if the first step needs the
/// micro engine.
pub fn function(
    target: Target,
    entry: EntryPoint,
    state: &State,
    profile: &mut Profile,
    paths: &mut Paths,
) -> Option<Function> {
    let mut translator = Translator::new(target, entry, profile, paths);
    let mut trace = Trace::start(&mut translator.emit, translator.head, state.micro_pc);
    if target.hardware.fetches(state.micro_pc) {
        trace.set(PC, state.registers.pc().into());
    }
    translator.check_budget(&mut trace);
    translator.follow(trace);
    translator.follow_pending();
    if !translator.has_steps {
        return None;
    }
    Some(translator.emit.function)
}
