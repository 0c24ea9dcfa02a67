//! Reads a graph as if it had no indirections: `I (I K) 2` as `K 2`.

use std::cell::RefCell;
use std::collections::HashMap;

use super::names::Names;
use crate::arch::Word;
use crate::machine::View;
use crate::text::deep;

pub struct Direct<'a> {
    names: &'a Names,
    view: View<'a>,
    /// Where each cell that has been passed leads, so that no chain is walked twice.
    ends: RefCell<HashMap<Word, Word>>,
}

impl<'a> Direct<'a> {
    pub fn new(names: &'a Names, view: View<'a>) -> Self {
        Self { names, view, ends: RefCell::default() }
    }

    /// A cell's halves, each past its indirections.
    pub fn cell(&self, address: Word) -> Option<[Word; 2]> {
        Some(self.view.cell(address)?.map(|half| self.end(half)))
    }

    /// The end of the chain of indirections that starts at a word. A chain also ends at a definition,
    /// which has a name, and where it runs into itself.
    pub fn end(&self, start: Word) -> Word {
        let mut passed = Vec::new();
        let mut word = start;
        while self.names.definition(word).is_none()
            && let Some([function, argument]) = self.view.cell(word)
        {
            if let Some(&end) = self.ends.borrow().get(&word) {
                word = end;
                break;
            }
            self.ends.borrow_mut().insert(word, word);
            if !self.names.is_combinator(deep(|| self.end(function)), "I") {
                break;
            }
            passed.push(word);
            word = argument;
        }
        self.ends.borrow_mut().extend(passed.into_iter().map(|cell| (cell, word)));
        word
    }
}
