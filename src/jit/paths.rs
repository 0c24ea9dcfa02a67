//! Native code counts whole paths. These records turn that into counts of microwords.

use super::context::{Context, Slot};
use super::places::Place;
use crate::arch::Word;
use crate::machine::State;

/// The steps of a way through native code.
#[derive(Clone, Default)]
pub struct Path {
    /// Positions in `Counters::executed`.
    pub executed: Vec<u32>,
    /// Microwords that count in the region where the path began, which is known only as it runs.
    pub regional: Vec<u32>,
    pub cancelled: Vec<u32>,
    pub cycles: u32,
}

/// Why native code ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The place that it jumps to has not been translated.
    NoCode,
    /// The function of this place took a read to be of RAM, and it is not.
    NarrowRead(Place),
    /// The micro engine must take the next step.
    Step,
}

pub struct Exit {
    pub reason: Reason,
    /// What has not been counted, and what has not been stored because it is known.
    pub path: Path,
    pub constants: Vec<(Slot, Word)>,
    pub sp_offset: i64,
}

#[derive(Default)]
pub struct Paths {
    pub exits: Vec<Exit>,
    /// Each with its counters: one, or one for each region.
    pub counted: Vec<(Path, std::ops::Range<usize>)>,
    pub words: usize,
}

impl Path {
    pub fn add_to(&self, state: &mut State, row: usize, times: u64) {
        let regional = self.regional.iter().map(|&word| row + word as usize);
        self.executed
            .iter()
            .map(|&at| at as usize)
            .chain(regional)
            .for_each(|at| state.counters.executed[at] += times);
        self.cancelled.iter().for_each(|&vector| state.counters.cancelled[vector as usize] += times);
    }
}

impl Paths {
    /// Moves the counts of paths into the machine's counts of microwords.
    pub fn fold(&self, context: &mut Context, state: &mut State) {
        for (path, counters) in &self.counted {
            for (region, times) in
                context.counters[counters.clone()].iter_mut().enumerate().filter(|(_, times)| **times > 0)
            {
                path.add_to(state, region * self.words, std::mem::take(times));
            }
        }
    }
}
