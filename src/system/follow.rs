//! Follows a run step by step, to know which rewrites are under way.

use super::View;
use crate::arch::Word;
use crate::machine::Step;
use crate::machine::registers::Register;

/// How many words of the stack are searched for marks, when following starts in mid-run.
const MAX_SEARCHED: usize = 4096;

/// One use of a combinator.
#[derive(Clone, Debug, PartialEq, Eq)]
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

pub struct Follower {
    /// The stack's depth at each mark.
    marks: Vec<u32>,
    /// Outermost first: each waits for the nested redex of the next.
    active: Vec<Rewrite>,
    collecting: bool,
}

fn marks(view: View) -> Vec<u32> {
    let (mark, depths) = (view.hardware.width().null(), (1..=view.state.stack_depth()).rev());
    let words = view.stack().zip(depths).take(MAX_SEARCHED);
    let mut marks: Vec<u32> = words.filter(|(word, _)| *word == mark).map(|(_, depth)| depth).collect();
    marks.reverse();
    marks
}

impl Follower {
    pub fn new(view: View) -> Self {
        let mut follower = Self { marks: marks(view), active: Vec::new(), collecting: view.collecting() };
        follower.notice_arrival(view);
        follower
    }

    /// Takes in a step and the state that it left. Returns the rewrite that it finished.
    pub fn after(&mut self, step: &Step, view: View) -> Option<Rewrite> {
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
            return None;
        }
        let depth = view.state.stack_depth();
        if view.pushed(step) == Some(view.hardware.width().null()) {
            self.marks.push(depth);
        }
        while self.marks.pop_if(|mark| *mark > depth).is_some() {}
        // A combinator that lacks arguments pops its mark, and rewrites nothing.
        let level = self.level();
        while self.active.pop_if(|rewrite| rewrite.level > level).is_some() {}
        // A reducer in software has no branch A, and says that it is back by its category.
        let goes_on = view.dispatched(step) || view.fetches() && view.category() == "traversal";
        let finished = self.active.pop_if(|rewrite| goes_on && rewrite.level == level);
        self.notice_arrival(view);
        finished
    }

    fn notice_arrival(&mut self, view: View) {
        if let Some(export) = view.arriving().filter(|_| self.current().is_none()) {
            let (level, depth) = (self.level(), view.state.stack_depth());
            let cells: Vec<Word> = view.stack().take(export.arity.min(depth - level) as usize).collect();
            let arguments = cells.iter().map_while(|&cell| Some(view.cell(cell)?[1])).collect();
            let outermost = (depth - level).checked_sub(1);
            let expression = outermost.and_then(|below| view.state.stack_word(view.hardware, below));
            self.active.push(Rewrite {
                combinator: export.code,
                cells,
                arguments,
                expression,
                newest: view.state.registers[Register::HP1],
                level,
            });
        }
    }

    fn level(&self) -> u32 {
        self.marks.last().copied().unwrap_or(0)
    }

    /// The rewrite that the next step belongs to.
    pub fn current(&self) -> Option<&Rewrite> {
        self.active.last().filter(|rewrite| rewrite.level == self.level())
    }

    pub fn active(&self) -> &[Rewrite] {
        &self.active
    }
}
