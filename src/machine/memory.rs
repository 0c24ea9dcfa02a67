//! ROM and RAM.

use super::{Hardware, State};
use crate::arch::{Width, Word};

pub const PAGE_WORDS: usize = 1024;

/// For each page of RAM, whether it has been written since the flag was last cleared. This is for
/// whoever takes snapshots.
#[derive(Clone, Debug, Default)]
pub struct Touched(pub Vec<bool>);

/// The address of a write to RAM, and the word that was there.
pub type Overwrote = Option<(Word, Word)>;

impl State {
    #[inline(always)]
    pub(super) fn ram_word(&self, width: Width, address: Word) -> Option<Word> {
        self.ram.get(address.wrapping_sub(width.ram_base()) as usize).copied()
    }

    /// Writes a word of RAM, and returns the word that was there. Other addresses are left alone.
    #[inline(always)]
    pub fn store(&mut self, width: Width, address: Word, value: Word) -> Option<Word> {
        let index = address.wrapping_sub(width.ram_base()) as usize;
        let old = std::mem::replace(self.ram.get_mut(index)?, value);
        self.touched.0[index / PAGE_WORDS] = true;
        Some(old)
    }

    /// The word of RAM or ROM at an address.
    pub fn peek(&self, hardware: &Hardware, address: Word) -> Option<Word> {
        self.memory_word(hardware, hardware.width(), address)
    }

    #[inline(always)]
    pub(super) fn memory_word(&self, hardware: &Hardware, width: Width, address: Word) -> Option<Word> {
        if let Some(word) = self.ram_word(width, address) {
            return Some(word);
        }
        width.rom_index(address).map(|index| hardware.rom.words[index])
    }
}
