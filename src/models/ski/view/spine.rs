//! Reads the progress of a reduction off the state of a machine.

use super::names::Names;
use crate::arch::microword::{Selector, Sequence};
use crate::arch::{Export, Word};
use crate::machine::registers::Register;
use crate::machine::{Step, View};

/// The category of the steps that go down a spine.
pub const TRAVERSAL: &str = "traversal";

/// The cells that the innermost redex has passed, from the one nearest its head.
pub fn spine(view: View) -> impl Iterator<Item = Word> {
    view.above_mark()
}

/// The combinator whose first step is next.
pub fn arriving<'a>(names: &'a Names, view: View) -> Option<&'a Export> {
    let code =
        if view.fetches() { view.state.registers.pc() } else { view.width().internal(view.state.micro_pc) };
    // A jump back to a routine's first instruction is a loop, and no new arrival.
    if view.register(Register::R0) != code {
        return None;
    }
    names.combinator(code)
}

/// Whether reduction goes on with R0 after a step.
pub fn goes_on(step: &Step, view: View) -> bool {
    let branches = view.hardware.word(step.at).sequence == Sequence::Branch(Selector::R0);
    // A reducer in software has no branch A, and says that it is back by its category.
    step.cancelled.is_none() && branches || view.fetches() && view.category() == TRAVERSAL
}
