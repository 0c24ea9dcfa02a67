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
    /// Whether it is a test that leads back to an earlier word, as at the end of a loop.
    loops: bool,
    allocates: bool,
}

impl Watch {
    /// One for each microword.
    pub fn all(hardware: &Hardware) -> Vec<Self> {
        (0..hardware.microcode.store.len() as u32).map(|micro_pc| Self::of(hardware, micro_pc)).collect()
    }

    fn of(hardware: &Hardware, micro_pc: u32) -> Self {
        let word = hardware.word(micro_pc);
        let tests_back = matches!(word.sequence, Sequence::If(..)) && word.next <= micro_pc;
        Self {
            address: word.uses_memory() && !word.steps_pc() && !word.allocates(),
            branch: matches!(word.sequence, Sequence::Branch(Selector::R0 | Selector::Result)),
            loops: tests_back && !hardware.serves_instruction(micro_pc),
            allocates: word.allocates(),
        }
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
        if watch.allocates {
            self.profile.note_allocation(step.address);
        }
        let has_looped = watch.loops && state.micro_pc <= step.at;
        (watch.branch || has_looped || self.hardware.fetches(state.micro_pc)) && self.visit(state)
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
