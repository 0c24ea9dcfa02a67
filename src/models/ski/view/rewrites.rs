//! Follows a run step by step, to know which rewrites are under way.

use super::names::Names;
use super::spine;
use crate::arch::Word;
use crate::machine::registers::Register;
use crate::machine::{Step, View};

/// How many words of the stack are searched for marks, when following starts in mid-run.
const MAX_SEARCHED: usize = 4096;

/// One use of a combinator.
pub struct Rewrite {
    pub combinator: Word,
    /// The cells of its arguments, the first one first. The last is the root of the redex.
    pub cells: Vec<Word>,
    /// The arguments, as they were when it began.
    pub arguments: Vec<Word>,
    /// The outermost cell of its spine.
    pub expression: Option<Word>,
    /// What HP1 held when it began.
    pub newest: Word,
    level: u32,
}

pub struct Rewrites {
    /// The stack's depth at each mark.
    marks: Vec<u32>,
    /// Outermost first: each waits for the nested redex of the next.
    pub active: Vec<Rewrite>,
    /// The one that the last step finished.
    pub finished: Option<Rewrite>,
    collecting: bool,
}

fn marks(view: View) -> Vec<u32> {
    let depths = (1..=view.state.stack_depth()).rev();
    let mut marks = Vec::new();
    for (word, depth) in view.stack().zip(depths).take(MAX_SEARCHED) {
        if word == view.width().null() {
            marks.push(depth);
        }
    }
    marks.reverse();
    marks
}

impl Rewrites {
    pub fn new(names: &Names, view: View) -> Self {
        let mut this =
            Self { marks: marks(view), active: Vec::new(), finished: None, collecting: view.collecting() };
        this.notice_arrival(names, view);
        this
    }

    /// Takes in a step and the state that it left.
    pub fn after(&mut self, names: &Names, step: &Step, view: View) {
        self.finished = None;
        // A collector may take the stack apart, and puts it back as it was.
        let was_collecting = self.collecting;
        if was_collecting || step.cancelled.is_some() || view.fetches() {
            self.collecting = view.collecting();
        }
        if was_collecting || self.collecting {
            // Following may have begun while the stack was in pieces.
            if !self.collecting && self.active.is_empty() {
                self.marks = marks(view);
            }
            return;
        }
        let depth = view.state.stack_depth();
        if view.pushed(step) == Some(view.width().null()) {
            self.marks.push(depth);
        }
        while self.marks.pop_if(|mark| *mark > depth).is_some() {}
        // A combinator that lacks arguments pops its mark, and rewrites nothing.
        let level = self.level();
        while self.active.pop_if(|rewrite| rewrite.level > level).is_some() {}
        if spine::goes_on(step, view) {
            self.finished = self.active.pop_if(|rewrite| rewrite.level == level);
        }
        self.notice_arrival(names, view);
    }

    fn notice_arrival(&mut self, names: &Names, view: View) {
        let Some(export) = spine::arriving(names, view) else { return };
        if self.current().is_some() {
            return;
        }
        let level = self.level();
        let length = view.state.stack_depth() - level;
        let cells: Vec<Word> = view.stack().take(export.arity.min(length) as usize).collect();
        let arguments = cells.iter().map_while(|&cell| Some(view.cell(cell)?[1])).collect();
        let expression = length.checked_sub(1).and_then(|below| view.state.stack_word(view.hardware, below));
        let newest = view.register(Register::HP1);
        self.active.push(Rewrite { combinator: export.code, cells, arguments, expression, newest, level });
    }

    fn level(&self) -> u32 {
        self.marks.last().copied().unwrap_or(0)
    }

    /// The rewrite that the next step belongs to.
    pub fn current(&self) -> Option<&Rewrite> {
        self.active.last().filter(|rewrite| rewrite.level == self.level())
    }

    /// The rewrites that wait for a nested redex, outermost first.
    pub fn waiting(&self) -> &[Rewrite] {
        &self.active[..self.active.len() - usize::from(self.current().is_some())]
    }
}
