//! Native code counts whole paths, not microwords. These records say what each path and exit did.

use std::collections::HashMap;
use std::ops::Range;

use super::context::{Context, MAX_COUNTERS, Slot};
use super::dispatch::EntryPoint;
use crate::arch::Word;
use crate::machine::State;

/// How often a path adds to one of the machine's counters.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Repeat {
    index: u32,
    times: u32,
}

/// Counts one more step in a list. Instructions share their microwords, so the lists stay short. They
/// are kept in order, so that paths with the same steps are equal.
pub fn add_step(repeats: &mut Vec<Repeat>, index: u32) {
    match repeats.binary_search_by_key(&index, |repeat| repeat.index) {
        Ok(place) => repeats[place].times += 1,
        Err(place) => repeats.insert(place, Repeat { index, times: 1 }),
    }
}

fn add_repeats(repeats: &[Repeat], state: &mut State, row: usize, times: u64) {
    let executed = &mut state.counters.executed[row..];
    for repeat in repeats {
        executed[repeat.index as usize] += times * u64::from(repeat.times);
    }
}

/// The steps that a trace has taken since it last updated a counter.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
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
        add_repeats(&self.executed, state, 0, times);
        add_repeats(&self.regional, state, row, times);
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
    /// The trace has come to an anchor that is due to have a route recorded.
    HotAnchor,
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
    /// Its `executed` steps, as a part of `Paths::repeats`.
    executed: Range<usize>,
    /// The rest of it, which is mostly empty.
    rest: Path,
    /// Its first index into `Context::counters`. It has one, or one for each region.
    first_counter: usize,
}

/// The side exits and the counted paths of all functions.
pub struct Paths {
    pub exits: Vec<SideExit>,
    counted: Vec<CountedPath>,
    /// For each counter in use, its path's index in `counted`.
    owners: Vec<u32>,
    /// A flush reads these after every slice of a run, so they lie together.
    repeats: Vec<Repeat>,
    /// Equal paths share their counters. This is the first of each one's.
    first_counters: HashMap<Path, usize>,
    microwords: usize,
    /// Whether a path has gone without a counter. Its function must not run.
    pub out_of_counters: bool,
}

impl Paths {
    pub fn new(microwords: usize) -> Self {
        Self {
            exits: Vec::new(),
            counted: Vec::new(),
            owners: Vec::new(),
            repeats: Vec::new(),
            first_counters: HashMap::new(),
            microwords,
            out_of_counters: false,
        }
    }

    /// Gives a path `count` counters and returns the first one's index, unless too few are left.
    pub fn allot_counters(&mut self, path: Path, count: usize) -> Option<usize> {
        if let Some(&first) = self.first_counters.get(&path) {
            return Some(first);
        }
        let first = self.owners.len();
        if first + count > MAX_COUNTERS {
            self.out_of_counters = true;
            return None;
        }
        let executed = self.repeats.len()..self.repeats.len() + path.executed.len();
        self.repeats.extend(&path.executed);
        let rest = Path { executed: Vec::new(), ..path.clone() };
        self.owners.resize(first + count, self.counted.len() as u32);
        self.counted.push(CountedPath { executed, rest, first_counter: first });
        self.first_counters.insert(path, first);
        Some(first)
    }

    /// Moves the counts of paths into the machine's counts of microwords.
    pub fn flush(&self, context: &mut Context, state: &mut State) {
        for (counter, times) in context.counters[..self.owners.len()].iter_mut().enumerate() {
            if *times > 0 {
                let times = std::mem::take(times);
                let path = &self.counted[self.owners[counter] as usize];
                add_repeats(&self.repeats[path.executed.clone()], state, 0, times);
                path.rest.add_to(state, (counter - path.first_counter) * self.microwords, times);
            }
        }
    }
}
