//! The entry points at which native code can start, and the table of their functions.

use std::cell::Cell;

use crate::arch::microword::Sequence;
use crate::arch::{Width, Word};
use crate::machine::{Hardware, State};

/// If more microwords than this fetch instructions, the rest are left to the micro engine.
const MAX_FETCHES: usize = 16;
/// A 32-bit address is rotated left by this much to make its ROM index. That moves the bank number to
/// the low bits, so that the start of every bank has a small index.
pub const BANK_ROTATION: u32 = 4;

/// An index into the dispatch table. Each microword has one entry point, at its own address. After
/// those, each microword that fetches has a row of them, with one for each address in ROM.
pub type EntryPoint = usize;

/// What a read of memory is remembered by: its instruction if it serves one, or else its microword.
pub type ReadSite = usize;

#[derive(Clone, Copy)]
enum Entries {
    None,
    One,
    Row { first: EntryPoint },
}

pub struct DispatchTable {
    width: Width,
    /// The entry points of each microword.
    entries: Vec<Entries>,
    row_length: u32,
    /// The address of each entry point's function, or 0. Native code jumps through this, so it must
    /// never move.
    code: Box<[Cell<usize>]>,
}

fn rom_index(width: Width, address: Word) -> u32 {
    if width == Width::W32 { address.rotate_left(BANK_ROTATION) } else { address }
}

impl DispatchTable {
    pub fn new(hardware: &Hardware) -> Self {
        let width = hardware.width();
        let microwords = hardware.microcode.store.len();
        let in_rom = hardware.rom.image.words.range(..width.ram_base());
        let row_length = in_rom.map(|(&address, _)| rom_index(width, address) + 1).max().unwrap_or(0);
        let most = microwords + MAX_FETCHES * row_length as usize;
        let mut count = microwords;
        let mut entries = Vec::with_capacity(microwords);
        for micro_pc in 0..microwords as u32 {
            let word = hardware.word(micro_pc);
            if !word.fetches() {
                entries.push(Entries::One);
            } else if word.sequence == Sequence::Stop || count >= most {
                entries.push(Entries::None);
            } else {
                entries.push(Entries::Row { first: count });
                count += row_length as usize;
            }
        }
        Self { width, entries, row_length, code: vec![Cell::new(0); count].into() }
    }

    pub fn entry_count(&self) -> usize {
        self.code.len()
    }

    pub fn row_length(&self) -> u32 {
        self.row_length
    }

    /// The first entry point in the row of a microword that fetches.
    pub fn row(&self, micro_pc: u32) -> Option<EntryPoint> {
        if let Entries::Row { first } = self.entries[micro_pc as usize] { Some(first) } else { None }
    }

    /// Whether an entry point is the fetch of an instruction.
    pub fn is_fetch(&self, entry: EntryPoint) -> bool {
        entry >= self.entries.len()
    }

    /// The entry point of a microword. `pc` matters only if the microword fetches.
    pub fn entry_at(&self, micro_pc: u32, pc: Word) -> Option<EntryPoint> {
        match self.entries[micro_pc as usize] {
            Entries::None => None,
            Entries::One => Some(micro_pc as EntryPoint),
            Entries::Row { first } => {
                let index = rom_index(self.width, pc);
                let in_row = pc < self.width.ram_base() && index < self.row_length;
                in_row.then(|| first + index as usize)
            }
        }
    }

    /// The entry point of the machine's next step.
    pub fn entry_of(&self, state: &State) -> Option<EntryPoint> {
        self.entry_at(state.micro_pc, state.registers.pc())
    }

    pub fn code(&self, entry: EntryPoint) -> Option<usize> {
        match self.code[entry].get() {
            0 => None,
            code => Some(code),
        }
    }

    pub fn set_code(&mut self, entry: EntryPoint, code: Option<usize>) {
        self.code[entry].set(code.unwrap_or(0));
    }

    /// The host address from which native code loads an entry point's function.
    pub fn host_address(&self, entry: EntryPoint) -> i64 {
        self.code[entry..].as_ptr() as i64
    }

    pub fn read_site_count(&self) -> usize {
        self.entries.len() + self.row_length as usize
    }

    /// The site of a read by a microword, while it runs for the instruction at some address.
    pub fn read_site(&self, hardware: &Hardware, micro_pc: u32, instruction: Option<Word>) -> ReadSite {
        if let Some(address) = instruction {
            let index = rom_index(self.width, address);
            if index < self.row_length && hardware.serves_instruction(micro_pc) {
                return self.entries.len() + index as usize;
            }
        }
        micro_pc as ReadSite
    }
}
