//! How values are represented: section 5 of the paper. roms/zinc.s has the same from the machine's side.

use crate::arch::{Width, Word};

/// A closure, and also a `ref` or an array: `=` never looks inside one.
pub const CLOSURE_TAG: u8 = 254;
/// A string or a real: the collector never looks inside one.
pub const RAW_TAG: u8 = 255;
/// A datatype with more keeps a variant's number in the first field, under the tag 0.
pub const MAX_TAGGED_VARIANTS: usize = 254;

/// The exceptions that the ROM raises, in the order in which the boot block has them.
pub const ROM_EXCEPTIONS: [&str; 4] = ["Overflow", "Div", "Subscript", "Size"];

/// The newest variables of the environment are in so many registers, from R3 up.
pub const CACHE_SLOTS: usize = 8;
pub const FIRST_CACHE_REGISTER: u32 = 3;

/// The word of the integer 0. It lies in the middle of those that have the integer tag.
pub fn zero(width: Width) -> Word {
    width.integers() / 2
}

pub fn integer(width: Width, number: i64) -> Word {
    (i64::from(zero(width)) + number) as Word
}

/// What stands on the stack above a handler, as the mark does above a frame.
pub fn trap(width: Width) -> Word {
    width.null() + 1
}

/// A block of this size or more has its size in a word before its header.
pub fn long_size(width: Width) -> usize {
    (width.integers() >> 8) as usize - 1
}

pub fn short_header(size: usize, tag: u8) -> Word {
    (size as Word) << 8 | Word::from(tag)
}

pub fn header(width: Width, size: usize, tag: u8) -> Vec<Word> {
    if size < long_size(width) {
        vec![short_header(size, tag)]
    } else {
        vec![width.integers() + size as Word, short_header(long_size(width), tag)]
    }
}

/// The bytes, at least one zero, and then a byte that counts the padding.
pub fn padded(width: Width, bytes: &[u8]) -> Vec<Word> {
    let per_word = width.bits() as usize / 8;
    let length = (bytes.len() + 2).next_multiple_of(per_word);
    let mut padded = bytes.to_vec();
    padded.resize(length - 1, 0);
    padded.push((length - bytes.len()) as u8);
    padded
        .chunks(per_word)
        .map(|bytes| bytes.iter().fold(0, |word, &byte| word << 8 | Word::from(byte)))
        .collect()
}
