//! Watches the micro engine for the profile, and pauses it where native code can take over.

use super::dispatch::DispatchTable;
use super::profile::{self, Profile, Reach, Status};
use crate::arch::Word;
use crate::arch::microword::{Selector, Sequence};
use crate::machine::{Hardware, Observer, State, Step};

/// What the profile has to see of a microword's steps.
#[derive(Clone, Copy)]
pub struct Watch {
    /// Whether it uses an address that may be anywhere.
    address: bool,
    /// Whether it branches on a tag, and so leads to an entry point.
    branch: bool,
}

impl Watch {
    /// One for each microword.
    pub fn all(hardware: &Hardware) -> Vec<Self> {
        let words = (0..hardware.microcode.store.len() as u32).map(|micro_pc| hardware.word(micro_pc));
        words
            .map(|word| Self {
                address: word.uses_memory() && !word.steps_pc() && !word.allocates(),
                branch: matches!(word.sequence, Sequence::Branch(Selector::R0 | Selector::Result)),
            })
            .collect()
    }
}

pub struct Profiler<'a> {
    pub hardware: &'a Hardware,
    pub watches: &'a [Watch],
    pub table: &'a mut DispatchTable,
    pub profile: &'a mut Profile,
    /// Whether to pause at a hot entry point that has no function yet.
    pub can_translate: bool,
}

impl Observer for Profiler<'_> {
    #[inline(always)]
    fn after(&mut self, step: &Step, state: &State) -> bool {
        let watch = self.watches[step.at as usize];
        if watch.address {
            self.note_address(step.at, step.address, state);
        }
        (watch.branch || self.hardware.fetches(state.micro_pc)) && self.visit(state)
    }
}

impl Profiler<'_> {
    #[inline(always)]
    fn note_address(&mut self, micro_pc: u32, address: Word, state: &State) {
        let ram_base = self.hardware.width().ram_base();
        if address.wrapping_sub(ram_base) as usize >= state.ram.len() {
            let site = profile::site(self.hardware, micro_pc, Some(state.instruction));
            self.profile.note_reach(site, if address < ram_base { Reach::Rom } else { Reach::Ports });
        }
    }

    #[inline(always)]
    fn visit(&mut self, state: &State) -> bool {
        let Some(entry) = self.table.entry_of(state) else { return false };
        let status = self.profile.visit(self.table, entry, state);
        self.profile.note_predecessor(entry, state.instruction);
        status == Status::Translated || (status == Status::Hot && self.can_translate)
    }
}
