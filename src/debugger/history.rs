//! Snapshots of the past. They are dense near the present and thin out behind it, so that a short
//! way back is a short replay, and their memory has a bound.

use std::collections::HashMap;

use crate::arch::Word;
use crate::machine::devices::LINES;
use crate::machine::{PAGE_WORDS, State};
use crate::system::System;

/// The cycles between the newest snapshots.
pub const INTERVAL: u64 = 1 << 15;
const MAX_SNAPSHOTS: usize = 96;
const MAX_BYTES: usize = 160 << 20;

/// How far the timeline has come in what lies outside the machine.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cursors {
    pub edits: usize,
    pub input: [usize; LINES],
    pub output: usize,
}

struct Snapshot {
    /// Without its RAM.
    state: State,
    cursors: Cursors,
    /// The pages that were written since the snapshot before. Others are as that one has them, and
    /// the first has them as they were loaded.
    pages: HashMap<usize, Box<[Word]>>,
}

impl Snapshot {
    fn bytes(&self) -> usize {
        4 * (self.pages.len() * PAGE_WORDS + self.state.chip.ring.len())
            + 8 * self.state.counters.executed.len()
    }

    /// At most so many bytes of its blocks are not those of a later snapshot too.
    fn blocks_replaced_by(&self, later: &Self) -> usize {
        let old = &self.state.io.store;
        let new = &later.state.io.store;
        let added = new.blocks.size() - old.blocks.size();
        let replaced = old.blocks.size().min((new.writes - old.writes) as usize - added);
        replaced * old.blocks.first().map_or(0, |(_, words)| 4 * words.len())
    }
}

/// In order of time, and none later than the present.
pub struct History(Vec<Snapshot>);

fn page(ram: &mut [Word], number: usize) -> &mut [Word] {
    ram.chunks_mut(PAGE_WORDS).nth(number).unwrap_or_default()
}

/// The numbers of the pages whose flags are set, which are then cleared.
fn take_touched(state: &mut State) -> Vec<usize> {
    let mut numbers = Vec::new();
    for (flags, first) in state.touched.0.chunks_mut(64).zip((0..).step_by(64)) {
        // Few are set, and this test of many at once has no branches.
        if flags.iter().fold(false, |any, flag| any | flag) {
            numbers.extend(
                (first..).zip(flags).filter_map(|(number, flag)| std::mem::take(flag).then_some(number)),
            );
        }
    }
    numbers
}

impl History {
    /// Starts at a machine that has just been loaded.
    pub fn new(state: &mut State) -> Self {
        Self(vec![Snapshot {
            state: state.without_ram(),
            cursors: Cursors::default(),
            pages: HashMap::new(),
        }])
    }

    /// The clock of the last snapshot that is not after `clock`.
    pub fn at_or_before(&self, clock: u64) -> u64 {
        self.0[self.count_until(clock) - 1].state.clock
    }

    fn count_until(&self, clock: u64) -> usize {
        self.0.partition_point(|snapshot| snapshot.state.clock <= clock)
    }

    pub fn bytes(&self) -> usize {
        let own: usize = self.0.iter().map(Snapshot::bytes).sum();
        own + self.0.windows(2).map(|pair| pair[0].blocks_replaced_by(&pair[1])).sum::<usize>()
    }

    pub fn record(&mut self, state: &mut State, cursors: Cursors) {
        let touched = take_touched(state);
        // What would take a third of the room is cheaper to replay.
        if 4 * PAGE_WORDS * touched.len() > MAX_BYTES / 3 {
            touched.into_iter().for_each(|number| state.touched.0[number] = true);
            return;
        }
        let pages =
            touched.into_iter().map(|number| (number, (*page(&mut state.ram, number)).into())).collect();
        self.0.push(Snapshot { state: state.without_ram(), cursors, pages });
        while self.0.len() > 1 && (self.0.len() > MAX_SNAPSHOTS || self.bytes() > MAX_BYTES) {
            self.thin(state);
        }
    }

    /// Drops the snapshot that leaves the smallest gap for its age.
    fn thin(&mut self, state: &mut State) {
        let clock =
            |index: usize| self.0.get(index).map_or(state.clock, |snapshot| snapshot.state.clock) as f64;
        let cost = |index: usize| {
            (clock(index + 1) - clock(index - 1)) / (state.clock as f64 - clock(index + 1) + 1.0)
        };
        let costs = (1..self.0.len()).map(|index| (cost(index), index));
        let Some((_, index)) = costs.min_by(|a, b| a.0.total_cmp(&b.0)) else { return };
        let mut dropped = self.0.remove(index).pages;
        match self.0.get_mut(index) {
            Some(next) => {
                dropped.extend(next.pages.drain());
                next.pages = dropped;
            }
            None => dropped.into_keys().for_each(|number| state.touched.0[number] = true),
        }
    }

    /// Goes back to the last snapshot that is not after `clock`, and forgets the later ones.
    pub fn rewind(&mut self, system: &mut System, clock: u64) -> Cursors {
        let kept = self.count_until(clock);
        let mut stale = take_touched(&mut system.machine.state);
        stale.extend(self.0.drain(kept..).flat_map(|snapshot| snapshot.pages.into_keys()));
        stale.sort_unstable();
        stale.dedup();
        for number in stale {
            let words = page(&mut system.machine.state.ram, number);
            match self.0.iter().rev().find_map(|snapshot| snapshot.pages.get(&number)) {
                Some(saved) => words.copy_from_slice(saved),
                None => {
                    words.fill(0);
                    let first = number * PAGE_WORDS;
                    let end = first + words.len();
                    system.fill(first..end);
                }
            }
        }
        let snapshot = &self.0[kept - 1];
        system.machine.state.restore(snapshot.state.clone());
        snapshot.cursors
    }
}
