//! Recognises a value that depends on itself.

use std::collections::HashSet;

use super::names::Names;
use super::spine::{TRAVERSAL, spine};
use crate::arch::Word;
use crate::machine::View;
use crate::machine::registers::Register;

/// The longest circle of indirections that is looked for.
const MAX_CIRCLE: usize = 1000;
/// A cell that is on one spine more often than this is its own function.
const LONG_SPINE: usize = 24;

/// A cell on the circle of indirections that reduction is caught in, if it is in one.
pub fn circling(names: &Names, view: View) -> Option<Word> {
    // Between the steps of I, the cell is in R0 or in MAR.
    let head = view.register(Register::R0);
    let start = if names.is_combinator(head, "I") && view.reducing() {
        view.register(Register::MAR)
    } else if view.category() == TRAVERSAL {
        head
    } else {
        return None;
    };
    let cells = |address| view.cell(address);
    let chain = std::iter::successors(Some(start), |&cell| names.indirection(cell, &cells));
    let mut seen = HashSet::new();
    chain.take(MAX_CIRCLE).find(|&cell| !seen.insert(cell))
}

/// On a stack that has overflowed: a cell whose evaluation waits for itself.
pub fn waiting_for_itself(view: View) -> Option<Word> {
    let mark = view.width().null();
    let mut roots = HashSet::new();
    for (word, below) in view.stack().zip(view.stack().skip(1)) {
        if below == mark && view.cell(word).is_some() && !roots.insert(word) {
            return Some(word);
        }
    }
    let top = spine(view).next()?;
    let is_own_function = spine(view).filter(|&cell| cell == top).count() > LONG_SPINE;
    (is_own_function && view.cell(top).is_some()).then_some(top)
}
