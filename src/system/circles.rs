//! Recognises a value that depends on itself.

use std::collections::HashSet;

use super::View;
use crate::arch::Word;
use crate::machine::registers::Register;

/// The longest circle of indirections that is looked for.
const MAX_CIRCLE: usize = 1000;
/// A cell that is on one spine more often than this is its own function.
const LONG_SPINE: usize = 24;

impl View<'_> {
    /// A cell on the circle of indirections that reduction is caught in, if it is in one.
    pub fn circling(self) -> Option<Word> {
        let (names, cells) = (&self.build.names, |address| self.cell(address));
        let on_circle = |start: Word| {
            let mut seen = HashSet::new();
            let chain = std::iter::successors(Some(start), |&cell| names.indirection(cell, &cells));
            chain.take(MAX_CIRCLE).find(|&cell| !seen.insert(cell))
        };
        // Between the steps of I, the cell is in R0 or in MAR.
        let head = self.state.registers[Register::R0];
        match names.is_combinator(head, "I") {
            true if self.reducing() => on_circle(self.state.registers[Register::MAR]),
            _ => on_circle(head).filter(|_| self.category() == "traversal"),
        }
    }

    /// On a stack that has overflowed: a cell whose evaluation waits for itself.
    pub fn waiting_for_itself(self) -> Option<Word> {
        let (mark, mut seen) = (self.hardware.width().null(), HashSet::new());
        let roots =
            self.stack().zip(self.stack().skip(1)).filter(|(_, below)| *below == mark).map(|(root, _)| root);
        let mut repeats = |word: &Word| self.cell(*word).is_some() && !seen.insert(*word);
        let nested = roots.into_iter().find(&mut repeats);
        let spine: Vec<Word> = self.spine().collect();
        let is_own_function =
            |&cell: &Word| spine.iter().filter(|&&other| other == cell).count() > LONG_SPINE;
        nested.or(spine.first().copied().filter(|cell| self.cell(*cell).is_some()).filter(is_own_function))
    }
}
