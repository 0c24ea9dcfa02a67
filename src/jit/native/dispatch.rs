//! The entry points at which native code can start, and the table of their functions.

use crate::arch::microword::Sequence;
use crate::arch::{Width, Word};
use crate::machine::{Hardware, State};

/// If more microwords than this fetch instructions, the rest are left to the micro engine.
const MAX_FETCHES: usize = 16;
/// The addresses that get their entry points together.
pub const SEGMENT_WORDS: usize = 1 << 12;
/// Segments are numbered from 1. Number 0 stands for all the others, and never has a function.
const MAX_SEGMENTS: u8 = u8::MAX;

/// An index into the dispatch table. Each microword has one entry point, at its own address. After
/// those come the segments. A microword that fetches gets one for each part of ROM or RAM that it
/// has fetched from, with an entry point for each address.
pub type EntryPoint = usize;

enum Entries {
    None,
    One,
    /// The directory has a segment's number for each part of the address space.
    ByAddress {
        directory: Vec<u8>,
    },
}

/// Native code jumps through the directories and `code`, so they must never move.
pub struct DispatchTable {
    width: Width,
    ram_words: u32,
    /// The entry points of each microword.
    entries: Vec<Entries>,
    segments: u8,
    /// The address of each entry point's function, or 0. It has the capacity for all segments.
    code: Vec<usize>,
}

impl DispatchTable {
    pub fn new(hardware: &Hardware) -> Self {
        let width = hardware.width();
        let microwords = hardware.microcode.store.len();
        let mut fetches = 0;
        let mut entries = Vec::with_capacity(microwords);
        for micro_pc in 0..microwords as u32 {
            let word = hardware.word(micro_pc);
            if !word.fetches() {
                entries.push(Entries::One);
            } else if word.sequence == Sequence::Stop || fetches == MAX_FETCHES {
                entries.push(Entries::None);
            } else {
                let directory = vec![0; width.mask() as usize / SEGMENT_WORDS + 1];
                entries.push(Entries::ByAddress { directory });
                fetches += 1;
            }
        }
        let mut code = Vec::with_capacity(microwords + (1 + usize::from(MAX_SEGMENTS)) * SEGMENT_WORDS);
        code.resize(microwords + SEGMENT_WORDS, 0);
        Self { width, ram_words: hardware.dimensions.ram, entries, segments: 0, code }
    }

    #[inline]
    pub fn entry_count(&self) -> usize {
        self.code.len()
    }

    pub fn is_full(&self) -> bool {
        self.segments == MAX_SEGMENTS
    }

    /// Whether an entry point is the fetch of an instruction.
    #[inline]
    pub fn is_fetch(&self, entry: EntryPoint) -> bool {
        entry >= self.entries.len()
    }

    #[inline]
    fn has_memory_at(&self, address: Word) -> bool {
        address.wrapping_sub(self.width.ram_base()) < self.ram_words
            || self.width.rom_index(address).is_some()
    }

    /// The entry point of a microword. `pc` matters only if the microword fetches.
    #[inline(always)]
    pub fn entry_at(&self, micro_pc: u32, pc: Word) -> Option<EntryPoint> {
        match &self.entries[micro_pc as usize] {
            Entries::None => None,
            Entries::One => Some(micro_pc as EntryPoint),
            Entries::ByAddress { directory } => {
                let segment = usize::from(*directory.get(pc as usize / SEGMENT_WORDS)?);
                if segment == 0 || !self.has_memory_at(pc) {
                    return None;
                }
                Some(self.entries.len() + segment * SEGMENT_WORDS + pc as usize % SEGMENT_WORDS)
            }
        }
    }

    /// The entry point of the machine's next step. Its segment is added if there is room.
    #[inline(always)]
    pub fn entry_of(&mut self, state: &State) -> Option<EntryPoint> {
        let pc = state.registers.pc();
        self.entry_at(state.micro_pc, pc).or_else(|| self.add_segment(state.micro_pc, pc))
    }

    #[cold]
    fn add_segment(&mut self, micro_pc: u32, pc: Word) -> Option<EntryPoint> {
        if self.is_full() || !self.has_memory_at(pc) {
            return None;
        }
        let Entries::ByAddress { directory } = &mut self.entries[micro_pc as usize] else { return None };
        self.segments += 1;
        directory[pc as usize / SEGMENT_WORDS] = self.segments;
        self.code.resize(self.code.len() + SEGMENT_WORDS, 0);
        self.entry_at(micro_pc, pc)
    }

    pub fn code(&self, entry: EntryPoint) -> Option<usize> {
        match self.code[entry] {
            0 => None,
            code => Some(code),
        }
    }

    pub fn set_code(&mut self, entry: EntryPoint, code: Option<usize>) {
        self.code[entry] = code.unwrap_or(0);
    }

    /// The host address from which native code loads an entry point's function.
    pub fn host_address(&self, entry: EntryPoint) -> i64 {
        self.code.as_ptr().wrapping_add(entry) as i64
    }

    /// The host address of segment 0, which the others follow.
    pub fn segments_address(&self) -> i64 {
        self.host_address(self.entries.len())
    }

    /// The host address of the directory of a microword that fetches.
    pub fn directory_address(&self, micro_pc: u32) -> Option<i64> {
        let Entries::ByAddress { directory } = &self.entries[micro_pc as usize] else { return None };
        Some(directory.as_ptr() as i64)
    }
}
