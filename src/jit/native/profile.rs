//! What the micro engine has seen of a run. It decides what is translated, and how.

use super::dispatch::{DispatchTable, EntryPoint};
use crate::arch::Word;
use crate::machine::{Hardware, State};

const MAX_RETRANSLATIONS: u8 = 4;
/// An entry point is warm after this fraction of the visits that make it hot.
const WARM_DIVISOR: u16 = 32;
const HANDICAP_DIVISOR: u16 = 128;
/// Overwritten code needs twice the visits to get hot again, up to this many times over.
const MAX_DOUBLINGS: u8 = 4;
/// An instruction's second word is taken for a variable once it has changed this often.
const VARIABLE_PATCHES: u8 = 2;
/// Instructions share this many sites. A clash makes an access slower, and does no other harm.
const INSTRUCTION_SITES: usize = 1 << 16;
/// In `predecessor`: there has been no visit yet, or there have been visits from several.
const NO_PREDECESSOR: u16 = 0;
const SEVERAL_PREDECESSORS: u16 = u16::MAX;

/// What an access to memory is remembered by: its instruction if it serves one, or else its microword.
pub type Site = usize;

/// The most general kind of address that a site has used.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    Ram,
    Rom,
    Ports,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Status {
    #[default]
    Counting,
    /// It is waiting to be translated.
    Hot,
    Translated,
    Untranslatable,
}

/// What is known of one entry point.
#[derive(Clone, Copy, Default)]
struct Record {
    status: Status,
    is_warm: bool,
    visits: u16,
    /// The instruction that ran before it: 15 bits of its address, plus 1.
    predecessor: u16,
    doublings: u8,
    retranslations: u8,
    /// In RAM: the two words that were there at the last visit, and how often the second has changed.
    instruction: Word,
    operand: Word,
    patches: u8,
}

impl Record {
    /// Starts afresh if another instruction has taken this one's place.
    #[inline]
    fn compare(&mut self, instruction: Word, operand: Word) {
        if instruction != self.instruction {
            // A function that is there finds the change for itself.
            let status = if self.status == Status::Translated { self.status } else { Status::Counting };
            let doublings = MAX_DOUBLINGS.min(self.doublings + u8::from(self.is_warm));
            *self = Self { status, doublings, instruction, operand, ..Self::default() };
        } else if operand != self.operand {
            self.operand = operand;
            self.patches = self.patches.saturating_add(1);
        }
    }
}

pub struct Profile {
    hot_visits: u16,
    ram_base: Word,
    records: Vec<Record>,
    /// For each site.
    reaches: Vec<Reach>,
    /// The lowest index in RAM of a cell that has come from the free list.
    heap_start: Option<Word>,
}

#[inline]
pub fn site(hardware: &Hardware, micro_pc: u32, instruction: Option<Word>) -> Site {
    match instruction {
        Some(address) if hardware.serves_instruction(micro_pc) => {
            (address ^ address >> 16) as usize % INSTRUCTION_SITES
        }
        _ => INSTRUCTION_SITES + micro_pc as usize,
    }
}

impl Profile {
    pub fn new(hardware: &Hardware, hot_visits: u16) -> Self {
        Self {
            hot_visits,
            ram_base: hardware.width().ram_base(),
            records: Vec::new(),
            reaches: vec![Reach::Ram; INSTRUCTION_SITES + hardware.microcode.store.len()],
            heap_start: None,
        }
    }

    /// Counts a visit to `entry`, which is where `state` is.
    #[inline(always)]
    pub fn visit(&mut self, table: &DispatchTable, entry: EntryPoint, state: &State) -> Status {
        if self.records.len() < table.entry_count() {
            self.grow(table);
        }
        let record = &mut self.records[entry];
        let index = state.registers.pc().wrapping_sub(self.ram_base) as usize;
        if table.is_fetch(entry)
            && let Some(&instruction) = state.ram.get(index)
        {
            record.compare(instruction, state.ram.get(index + 1).copied().unwrap_or(0));
        }
        if record.status == Status::Counting {
            let hot_visits = self.hot_visits << record.doublings;
            record.visits += 1;
            record.is_warm |= record.visits > hot_visits / WARM_DIVISOR;
            // An instruction that follows on from the last one waits a little, so that a loop's function
            // starts at its top, and not between a comparison and its jump.
            let follows_on = state.registers.pc().wrapping_sub(state.instruction).wrapping_sub(1) < 2;
            let handicap = if follows_on { hot_visits / HANDICAP_DIVISOR } else { 0 };
            if record.visits >= hot_visits + handicap {
                record.status = Status::Hot;
            }
        }
        record.status
    }

    #[cold]
    fn grow(&mut self, table: &DispatchTable) {
        self.records.resize(table.entry_count(), Record::default());
    }

    /// Notes the instruction that has led to an entry point.
    #[inline]
    pub fn note_predecessor(&mut self, entry: EntryPoint, instruction: Word) {
        let from = instruction as u16 % 0x8000 + 1;
        let known = &mut self.records[entry].predecessor;
        *known = if *known == NO_PREDECESSOR || *known == from { from } else { SEVERAL_PREDECESSORS };
    }

    /// Whether more than one instruction leads to an entry point.
    pub fn is_join(&self, entry: EntryPoint) -> bool {
        self.records[entry].predecessor == SEVERAL_PREDECESSORS
    }

    /// Whether an entry point is visited enough for a trace to be worth following into it.
    pub fn is_warm(&self, entry: EntryPoint) -> bool {
        self.records[entry].is_warm
    }

    /// Whether an instruction in RAM has stayed there for long enough to be worth translating.
    pub fn is_settled(&self, entry: EntryPoint, instruction: Word) -> bool {
        self.is_warm(entry) && self.records[entry].instruction == instruction
    }

    /// Whether the program keeps changing the second word of an instruction in RAM.
    pub fn has_variable_operand(&self, entry: EntryPoint) -> bool {
        self.records[entry].patches >= VARIABLE_PATCHES
    }

    /// An instruction that is part of a function needs one of its own only if it gets hot again.
    pub fn note_inlined(&mut self, entry: EntryPoint) {
        let record = &mut self.records[entry];
        if matches!(record.status, Status::Counting | Status::Hot) {
            record.status = Status::Counting;
            record.visits = 0;
        }
    }

    pub fn note_translation(&mut self, entry: EntryPoint, succeeded: bool) {
        self.records[entry].status = if succeeded { Status::Translated } else { Status::Untranslatable };
    }

    /// Notes that an entry point has lost its function, because some of that code was overwritten.
    pub fn note_overwritten(&mut self, entry: EntryPoint) {
        let record = &mut self.records[entry];
        record.status = Status::Counting;
        record.visits = 0;
        record.doublings = MAX_DOUBLINGS.min(record.doublings + 1);
    }

    /// Makes an entry point hot again, unless that has been asked too often. Returns whether it has.
    pub fn request_retranslation(&mut self, entry: EntryPoint) -> bool {
        let record = &mut self.records[entry];
        if record.retranslations == MAX_RETRANSLATIONS {
            return false;
        }
        record.retranslations += 1;
        record.status = Status::Hot;
        true
    }

    #[inline]
    pub fn note_reach(&mut self, site: Site, reach: Reach) {
        self.reaches[site] = self.reaches[site].max(reach);
    }

    #[inline]
    pub fn note_allocation(&mut self, cell: Word) {
        if let Some(index) = cell.checked_sub(self.ram_base) {
            self.heap_start = Some(self.heap_start.map_or(index, |start| start.min(index)));
        }
    }

    /// How many words of RAM lie below the heap, and so are taken to be the program's own cells.
    pub fn program_words(&self) -> Word {
        self.heap_start.unwrap_or(0)
    }

    pub fn reach(&self, site: Site) -> Reach {
        self.reaches[site]
    }
}
