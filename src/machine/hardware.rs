//! What does not change while a machine runs: its dimensions, control store and ROM.

use std::sync::Arc;

use indexmap::IndexSet;

use super::devices::StoreDimensions;
use super::predecode::Op;
use crate::arch::image::{DEFAULT_CATEGORY, Image};
use crate::arch::microprogram::Microprogram;
use crate::arch::microword::{Microword, Selector, Sequence};
use crate::arch::{Width, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Dimensions {
    /// The words of stack on the chip.
    pub stack: u32,
    /// The cycles that a memory access takes.
    pub latency: u32,
    /// The words of RAM.
    pub ram: u32,
    pub store: StoreDimensions,
}

pub struct Hardware {
    pub dimensions: Dimensions,
    pub microcode: Arc<Microprogram>,
    pub rom: Arc<Rom>,
    words: Vec<Microword>,
    pub(super) ops: Vec<Op>,
}

impl Hardware {
    pub fn new(dimensions: Dimensions, microcode: Arc<Microprogram>, rom: Arc<Rom>) -> Arc<Self> {
        let addresses = 0..microcode.store.len() as u32;
        let decode = |address| Op::new(&microcode, address, rom.image.width, dimensions.latency);
        let words = addresses.clone().map(|address| microcode.word(address)).collect();
        Arc::new(Self { dimensions, words, ops: addresses.map(decode).collect(), microcode, rom })
    }

    #[inline]
    pub fn width(&self) -> Width {
        self.rom.image.width
    }

    #[inline]
    pub fn word(&self, micro_address: u32) -> Microword {
        self.words[micro_address as usize]
    }

    #[inline]
    pub fn fetches(&self, micro_address: u32) -> bool {
        self.ops[micro_address as usize].shape.fetches()
    }

    /// A fetch that branches on its word's tag reads a model's opcode, and no instruction of the processor.
    pub fn fetches_instruction(&self, micro_address: u32) -> bool {
        self.fetches(micro_address) && self.word(micro_address).sequence != Sequence::Branch(Selector::Result)
    }

    /// Whether a microword is counted by the instruction that it runs for.
    #[inline]
    #[cfg(feature = "fast-engine")]
    pub fn serves_instruction(&self, micro_address: u32) -> bool {
        self.ops[micro_address as usize].row != 0
    }

    /// Where the cycles of a microword go when it runs for an instruction in `region`.
    pub fn category(&self, region: u32, micro_address: u32) -> &str {
        let own = self.microcode.note(micro_address).and_then(|note| note.category.as_deref());
        own.unwrap_or(&self.rom.regions[region as usize].category)
    }
}

/// An image, laid out for quick reading.
pub struct Rom {
    pub image: Image,
    pub regions: IndexSet<Region>,
    pub(super) words: Vec<Word>,
    /// For each word, its region and the registers that it asserts to be integers.
    pub(super) marks: Vec<u32>,
}

/// The instructions that are counted alike.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Region {
    pub category: String,
    pub count: Option<String>,
}

impl Rom {
    pub fn new(image: Image) -> Arc<Self> {
        let width = image.width;
        let mut words = vec![0; width.rom_words()];
        for (&address, &word) in &image.words {
            if let Some(index) = width.rom_index(address) {
                words[index] = word;
            }
        }
        // Region 0 also takes the code that runs from RAM.
        let mut regions = IndexSet::from([Region { category: DEFAULT_CATEGORY.into(), count: None }]);
        let mut marks = vec![0; width.rom_words()];
        let mut region = 0;
        for (&address, note) in &image.notes {
            if let Some(index) = width.rom_index(address) {
                if regions[region].category != note.category || regions[region].count != note.count {
                    (region, _) = regions
                        .insert_full(Region { category: note.category.clone(), count: note.count.clone() });
                }
                let asserted = note.assertions.iter().fold(0, |set, assertion| set | 1 << assertion.register);
                marks[index] = asserted << 16 | region as u32;
            }
        }
        Arc::new(Self { image, regions, words, marks })
    }

    /// The region of the instruction at `address`, and the set of registers that it asserts.
    #[inline(always)]
    pub fn marks_at(&self, width: Width, address: Word) -> (u32, u32) {
        let marks = width.rom_index(address).map_or(0, |index| self.marks[index]);
        (marks & 0xFFFF, marks >> 16)
    }

    /// By [`Width::rom_index`].
    #[cfg(feature = "fast-engine")]
    pub fn words(&self) -> &[Word] {
        &self.words
    }

    pub fn region_at(&self, address: Word) -> u32 {
        self.marks_at(self.image.width, address).0
    }
}
