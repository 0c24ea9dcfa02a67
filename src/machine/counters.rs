//! Counting. A run counts how often each microword ran; every figure is added up from that.

use indexmap::IndexMap;

use super::Hardware;
use super::predecode::{Effect, Source};
use crate::arch::Field;
use crate::arch::image::BOOT_CATEGORY;
use crate::arch::microword::Vector;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counters {
    /// For each ROM region, for each microword, how often it ran to its end.
    pub executed: Vec<u64>,
    /// For each vector, how many steps it cancelled. Each took one cycle.
    pub cancelled: [u64; Vector::ALL.len()],
    /// Pushes that found the chip full.
    pub overflows: u64,
    /// Pops that found the chip empty.
    pub underflows: u64,
    /// Other reads that found it empty: `sread`, and a pop that the mark cancelled.
    pub read_misses: u64,
    /// The cycles for which the block store held the bus.
    pub waited: u64,
    pub max_depth: u32,
}

/// The counters, added up.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// The sum of `cycles`.
    pub total: u64,
    /// By category, without the boot.
    pub cycles: IndexMap<String, u64>,
    pub boot: u64,
    pub counts: IndexMap<String, u64>,
    pub steps: u64,
    pub pushes: u64,
    pub pops: u64,
    pub allocated: u64,
}

pub const SPILL_CATEGORY: &str = "spill";
pub const STORE_CATEGORY: &str = "store";

impl Counters {
    pub(super) fn new(hardware: &Hardware) -> Self {
        Self {
            executed: vec![0; hardware.rom.regions.len() * hardware.ops.len()],
            cancelled: Default::default(),
            overflows: 0,
            underflows: 0,
            read_misses: 0,
            waited: 0,
            max_depth: 0,
        }
    }

    pub(super) fn tally(&self, hardware: &Hardware) -> Tally {
        let mut tally = Tally::default();
        for (row, region) in self.executed.chunks(hardware.ops.len()).zip(0..) {
            let region_count = &hardware.rom.regions[region as usize].count;
            for ((&times, op), address) in row.iter().zip(&hardware.ops).zip(0..) {
                if times == 0 {
                    continue;
                }
                tally.charge(hardware.category(region, address), times, times * u64::from(op.cycles));
                let own_count = hardware.microcode.note(address).and_then(|note| note.count.as_ref());
                for event in own_count.into_iter().chain(region_count.as_ref().filter(|_| op.shape.fetches()))
                {
                    *tally.counts.entry(event.clone()).or_default() += times;
                }
                tally.pushes += times * u64::from(op.shape.push);
                tally.pops += times * u64::from(op.shape.source == Source::Pop);
                tally.allocated += times * u64::from(op.shape.effect == Effect::Allocates);
            }
        }
        for (&times, vector) in self.cancelled.iter().zip(0..).filter(|(times, _)| **times > 0) {
            tally.charge(hardware.category(0, vector), times, times);
        }
        // An overflow adds a whole write to the push. A read from RAM replaces the chip's cycle.
        let latency = u64::from(hardware.dimensions.latency);
        let reads = self.underflows + self.read_misses;
        tally.charge(SPILL_CATEGORY, 0, self.overflows * latency + reads * (latency - 1));
        if self.waited > 0 {
            tally.charge(STORE_CATEGORY, 0, self.waited);
        }
        tally
    }
}

impl Tally {
    fn charge(&mut self, category: &str, steps: u64, cycles: u64) {
        if category == BOOT_CATEGORY {
            self.boot += cycles;
        } else {
            self.steps += steps;
            self.total += cycles;
            *self.cycles.entry(category.to_owned()).or_default() += cycles;
        }
    }
}
