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

mod guided;
mod step;

mod flow;

use cranelift_codegen::ir::Function;

pub use helpers::{Helpers, Pops, refill, spill, trampoline};
pub use translator::Target;

use super::context::{PC, R0};
use super::dispatch::EntryPoint;
use super::paths::Paths;
use super::profile::Profile;
use super::routes::Routes;
use trace::{Guide, Trace};
use translator::Translator;

/// The function for `entry`, which is where the target's state is. Returns `None` if the first step needs the
/// micro engine.
pub fn function(
    target: Target,
    entry: EntryPoint,
    profile: &mut Profile,
    paths: &mut Paths,
) -> Option<Function> {
    let state = target.state;
    let no_routes = Routes::new();
    let mut translator = Translator::new(target, entry, &no_routes, profile, paths);
    let mut trace = Trace::start(&mut translator.emit, translator.head, state.micro_pc);
    if target.hardware.fetches(state.micro_pc) {
        trace.set(PC, state.registers.pc().into());
    }
    finish(translator, trace)
}

/// The function for the anchor that some routes start at.
pub fn guided_function(
    target: Target,
    routes: &Routes,
    profile: &mut Profile,
    paths: &mut Paths,
) -> Option<Function> {
    let first = routes.waypoint(*routes.children(Routes::ROOT).first()?);
    let entry = target.table.entry_at(first.micro_pc, 0)?;
    let mut translator = Translator::new(target, entry, routes, profile, paths);
    let mut trace = Trace::start(&mut translator.emit, translator.head, first.micro_pc);
    trace.set(R0, first.place?.into());
    trace.guide = Guide::After(Routes::ROOT);
    finish(translator, trace)
}

fn finish(mut translator: Translator, mut trace: Trace) -> Option<Function> {
    translator.check_budget(&mut trace);
    translator.follow(trace);
    translator.follow_pending();
    if !translator.has_steps {
        return None;
    }
    Some(translator.emit.function)
}
