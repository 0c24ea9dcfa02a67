//! What the micro engine has seen of a run. It decides what is translated, and how.

use std::collections::HashMap;

use super::dispatch::{DispatchTable, EntryPoint, ReadSite};
use crate::arch::Word;

const MAX_RETRANSLATIONS: u8 = 4;
/// An entry point is warm after this fraction of the visits that make it hot.
const WARM_DIVISOR: u16 = 32;
/// In `visits`: the entry point cannot be translated, so it never gets hot.
const UNTRANSLATABLE: u16 = u16::MAX;
/// In `predecessors`: there has been no visit yet, or there have been visits from several.
const NO_PREDECESSOR: u16 = 0;
const SEVERAL_PREDECESSORS: u16 = u16::MAX;

pub struct Profile {
    hot_visits: u16,
    /// For each entry point, its visits. The count stops at `hot_visits`.
    visits: Vec<u16>,
    /// For each entry point, the instruction that ran before it: 15 bits of its address, plus 1.
    predecessors: Vec<u16>,
    warm: Vec<bool>,
    /// For each read site, whether it has read from ROM.
    rom_reads: Vec<bool>,
    retranslations: HashMap<EntryPoint, u8>,
}

impl Profile {
    pub fn new(table: &DispatchTable, hot_visits: u16) -> Self {
        Self {
            hot_visits,
            visits: vec![0; table.entry_count()],
            predecessors: vec![NO_PREDECESSOR; table.entry_count()],
            warm: vec![false; table.entry_count()],
            rom_reads: vec![false; table.read_site_count()],
            retranslations: HashMap::new(),
        }
    }

    /// Counts a visit, and returns whether the entry point is hot.
    pub fn visit(&mut self, entry: EntryPoint) -> bool {
        let visits = &mut self.visits[entry];
        *visits += u16::from(*visits < self.hot_visits);
        self.warm[entry] |= *visits > self.hot_visits / WARM_DIVISOR;
        *visits == self.hot_visits
    }

    /// Does what [`Profile::visit`] does, and notes the instruction that led there.
    pub fn visit_from(&mut self, entry: EntryPoint, instruction: Word) -> bool {
        let from = instruction as u16 % 0x8000 + 1;
        let known = &mut self.predecessors[entry];
        *known = if *known == NO_PREDECESSOR || *known == from { from } else { SEVERAL_PREDECESSORS };
        self.visit(entry)
    }

    /// Whether more than one instruction leads to an entry point.
    pub fn is_join(&self, entry: EntryPoint) -> bool {
        self.predecessors[entry] == SEVERAL_PREDECESSORS
    }

    /// Whether an entry point is visited enough for a trace to be worth following into it.
    pub fn is_warm(&self, entry: EntryPoint) -> bool {
        self.warm[entry]
    }

    pub fn reset_visits(&mut self, entry: EntryPoint) {
        if self.visits[entry] != UNTRANSLATABLE {
            self.visits[entry] = 0;
        }
    }

    /// An entry point that has got its function stays hot. One that has not is never tried again.
    pub fn note_translation(&mut self, entry: EntryPoint, installed: bool) {
        self.visits[entry] = if installed { self.hot_visits } else { UNTRANSLATABLE };
    }

    /// Counts a request to translate an entry point again, and returns whether to grant it.
    pub fn allow_retranslation(&mut self, entry: EntryPoint) -> bool {
        let count = self.retranslations.entry(entry).or_default();
        *count = count.saturating_add(1);
        *count <= MAX_RETRANSLATIONS
    }

    pub fn note_rom_read(&mut self, site: ReadSite) {
        self.rom_reads[site] = true;
    }

    pub fn has_read_rom(&self, site: ReadSite) -> bool {
        self.rom_reads[site]
    }
}
