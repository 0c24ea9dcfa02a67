//! Native code counts whole paths, not microwords. These records say what each path and exit did.

use std::ops::Range;

use super::context::{Context, MAX_COUNTERS, Slot};
use super::dispatch::EntryPoint;
use crate::arch::Word;
use crate::machine::State;

/// How often a path adds to one of the machine's counters.
#[derive(Clone, Copy)]
pub struct Repeat {
    index: u32,
    times: u32,
}

/// Counts one more step in a list. Instructions share their microwords, so the lists stay short.
pub fn add_step(repeats: &mut Vec<Repeat>, index: u32) {
    match repeats.iter_mut().find(|repeat| repeat.index == index) {
        Some(repeat) => repeat.times += 1,
        None => repeats.push(Repeat { index, times: 1 }),
    }
}

/// The steps that a trace has taken since it last updated a counter.
#[derive(Clone, Default)]
pub struct Path {
    /// Indices into `Counters::executed`.
    pub executed: Vec<Repeat>,
    /// Microwords that count in the region where the path began, which is known only at run time.
    pub regional: Vec<Repeat>,
    /// The vectors that cancelled steps.
    pub cancelled: Vec<u32>,
    pub cycles: u32,
}

impl Path {
    /// Adds some runs of this path to the machine's counters. `row` is where the counters of the
    /// path's first region start.
    pub fn add_to(&self, state: &mut State, row: usize, times: u64) {
        for repeat in &self.executed {
            state.counters.executed[repeat.index as usize] += times * u64::from(repeat.times);
        }
        for repeat in &self.regional {
            state.counters.executed[row + repeat.index as usize] += times * u64::from(repeat.times);
        }
        for &vector in &self.cancelled {
            state.counters.cancelled[vector as usize] += times;
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExitReason {
    /// The trace jumps to an entry point that has no function.
    NoCode,
    /// This entry point's function assumed that an address was in RAM, and it is not.
    OutsideRam(EntryPoint),
    /// This entry point's function was made from a word of RAM that has changed.
    Overwritten(EntryPoint),
    /// The micro engine must take the next step.
    Interpret,
}

/// A place where native code returns to Rust, and the work that it leaves undone there.
pub struct SideExit {
    pub reason: ExitReason,
    /// The steps that have not been counted.
    pub path: Path,
    /// The slots whose values were known at translation, and so have not been stored.
    pub constants: Vec<(Slot, Word)>,
    /// The words to add to the context's SP.
    pub sp_offset: i64,
}

struct CountedPath {
    path: Path,
    /// Its indices into `Context::counters`: one, or one for each region.
    counters: Range<usize>,
}

/// The side exits and the counted paths of all functions.
pub struct Paths {
    pub exits: Vec<SideExit>,
    counted: Vec<CountedPath>,
    microwords: usize,
    /// Whether a path has gone without a counter. Its function must not run.
    pub out_of_counters: bool,
}

impl Paths {
    pub fn new(microwords: usize) -> Self {
        Self { exits: Vec::new(), counted: Vec::new(), microwords, out_of_counters: false }
    }

    /// Gives a path `count` counters and returns the first one's index, unless too few are left.
    pub fn allot_counters(&mut self, path: Path, count: usize) -> Option<usize> {
        let first = self.counted.last().map_or(0, |counted| counted.counters.end);
        if first + count > MAX_COUNTERS {
            self.out_of_counters = true;
            return None;
        }
        self.counted.push(CountedPath { path, counters: first..first + count });
        Some(first)
    }

    /// Moves the counts of paths into the machine's counts of microwords.
    pub fn flush(&self, context: &mut Context, state: &mut State) {
        for CountedPath { path, counters } in &self.counted {
            for (region, times) in context.counters[counters.clone()].iter_mut().enumerate() {
                if *times > 0 {
                    path.add_to(state, region * self.microwords, std::mem::take(times));
                }
            }
        }
    }
}
