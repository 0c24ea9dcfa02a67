//! Words and their tags.

/// The contents of a register or a memory word. Bits above the machine's width are zero.
pub type Word = u32;

/// The width of registers, buses and memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Width {
    W16,
    W32,
}

/// What a word means to the reducer, by its top four bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    /// `00xx`
    Integer,
    /// `0100`: the low bits are a microcode address.
    Internal,
    /// `0101`: NULL, and the constants after it.
    Atom,
    /// `011x`: the address of a routine in ROM.
    External,
    /// `1xxx`: the address of a cell.
    Pointer,
}

impl Width {
    pub fn from_bits(bits: u64) -> Option<Self> {
        match bits {
            16 => Some(Self::W16),
            32 => Some(Self::W32),
            _ => None,
        }
    }

    #[inline]
    pub const fn bits(self) -> u32 {
        match self {
            Self::W16 => 16,
            Self::W32 => 32,
        }
    }

    #[inline]
    pub const fn mask(self) -> Word {
        Word::MAX >> (32 - self.bits())
    }

    #[inline]
    pub const fn sign(self) -> Word {
        1 << (self.bits() - 1)
    }

    /// A whole word in two's complement.
    pub const fn signed(self, word: Word) -> i64 {
        (word ^ self.sign()) as i64 - self.sign() as i64
    }

    /// The number of bits below the tag.
    #[inline]
    pub const fn tag_shift(self) -> u32 {
        self.bits() - 4
    }

    /// The word with these top four bits and zeros below.
    #[inline]
    pub const fn tagged(self, top: Word) -> Word {
        top << self.tag_shift()
    }

    /// The end of the free list, which is also the stack's mark.
    #[inline]
    pub const fn null(self) -> Word {
        self.tagged(5)
    }

    /// The internal combinator whose microcode starts at `entry`.
    #[inline]
    pub const fn internal(self, entry: u32) -> Word {
        self.tagged(4) | entry
    }

    /// The first word that is not an integer.
    #[inline]
    pub const fn integers(self) -> Word {
        self.tagged(4)
    }

    #[inline]
    pub const fn tag(self, word: Word) -> Tag {
        match word >> self.tag_shift() {
            0..=3 => Tag::Integer,
            4 => Tag::Internal,
            5 => Tag::Atom,
            6 | 7 => Tag::External,
            _ => Tag::Pointer,
        }
    }

    /// A word in hexadecimal, with all its digits.
    pub fn hex(self, word: Word) -> String {
        format!("{word:0digits$X}", digits = self.bits() as usize / 4)
    }
}
