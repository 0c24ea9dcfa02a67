//! How the compiler and a ROM with constructors agree to write data.

use super::{Width, Word};

/// The numbers of the constructors that every program has.
pub const FALSE: u32 = 1;
pub const TRUE: u32 = 2;
pub const NIL: u32 = 3;
pub const CONS: u32 = 4;

/// A tag is a constructor's number times this, plus the number of its fields.
pub const TAG_STEP: u32 = 32;

/// A big number's tag is so far below the number of integers. That makes it a constructor with one field.
pub const BIG_TAG_FROM_END: u32 = 31;

/// In the first word of a big number that is a double.
const REAL_MARK: Word = 1 << 29;
const REAL_TOP: Word = 3 << 30;

/// The words of a double: the top two bits of each half, and then their rest.
pub fn real_words(value: f64) -> [Word; 3] {
    let high = (value.to_bits() >> 32) as Word;
    let low = value.to_bits() as Word;
    [REAL_MARK | (high & REAL_TOP) >> 3 | (low & REAL_TOP) >> 5, high & !REAL_TOP, low & !REAL_TOP]
}

/// Undoes [`real_words`]. An integer's words give `None`.
pub fn real_of(words: &[Word]) -> Option<f64> {
    let &[tops, high, low] = words else { return None };
    let bits = u64::from(tops << 3 & REAL_TOP | high) << 32 | u64::from(tops << 5 & REAL_TOP | low);
    (tops & REAL_MARK != 0).then(|| f64::from_bits(bits))
}

impl Width {
    /// The constructor of this number, which has no fields.
    pub const fn atom(self, number: u32) -> Word {
        self.null() + number
    }

    /// The upper half of the atoms are characters.
    pub const fn first_character(self) -> Word {
        self.null() + self.tagged(1) / 2
    }

    pub const fn characters(self) -> u32 {
        match self {
            Self::W16 => 0x800,
            Self::W32 => char::MAX as u32 + 1,
        }
    }

    /// The end of a string literal: an empty list that remembers to be shown as `""`.
    pub const fn empty_string(self) -> Word {
        self.first_character() - 1
    }

    /// The smallest and the largest integer.
    pub const fn integer_range(self, signed: bool) -> (i64, i64) {
        let count = self.integers() as i64;
        if signed { (-count / 2, count / 2 - 1) } else { (0, count - 1) }
    }

    /// The value of a word with an integer's tag.
    pub const fn integer(self, word: Word, signed: bool) -> i64 {
        let negative = word as i64 > self.integer_range(signed).1;
        word as i64 - if negative { self.integers() as i64 } else { 0 }
    }
}
