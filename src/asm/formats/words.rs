//! Words as the formats hold them: big-endian, and each at an address that has memory.

use std::collections::BTreeMap;

use crate::arch::image::Image;
use crate::arch::{Width, Word};

/// Of the bin format, and of the header of a memh file.
pub const VERSION: u8 = 1;

pub fn word_bytes(width: Width) -> usize {
    width.bits() as usize / 8
}

pub fn to_bytes(width: Width, words: &[Word]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_be_bytes().into_iter().skip(4 - word_bytes(width))).collect()
}

/// Words being gathered from a file.
pub struct Words {
    width: Width,
    by_address: BTreeMap<Word, Word>,
}

impl Words {
    pub fn new(width: Width) -> Self {
        Self { width, by_address: BTreeMap::new() }
    }

    pub fn insert(&mut self, address: u64, word: Word) -> Result<(), String> {
        let fitting = Word::try_from(address).ok().filter(|&address| self.width.has_memory_at(address));
        let Some(address) = fitting else {
            return Err(format!("address {address:X} is in neither ROM nor RAM"));
        };
        if self.by_address.insert(address, word).is_some() {
            return Err(format!("address {address:X} is filled twice"));
        }
        Ok(())
    }

    pub fn insert_bytes(&mut self, start: u64, bytes: &[u8]) -> Result<(), String> {
        if !bytes.len().is_multiple_of(word_bytes(self.width)) {
            return Err(format!("the data is not a whole number of {}-bit words", self.width.bits()));
        }
        for (address, bytes) in (start..).zip(bytes.chunks(word_bytes(self.width))) {
            let word = bytes.iter().fold(0, |word, &byte| word << 8 | Word::from(byte));
            self.insert(address, word)?;
        }
        Ok(())
    }

    pub fn into_image(self) -> Image {
        Image::from_words(self.width, self.by_address)
    }
}
