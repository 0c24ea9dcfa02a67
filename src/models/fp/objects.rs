//! The words of objects. roms/fp/objects.h has the same from the machine's side.

use crate::arch::{Width, Word};

/// What a box's first cell holds.
pub const POSITIVE: Word = 0;
pub const NEGATIVE: Word = 1;
pub const REAL: Word = 2;
pub const SYMBOL: Word = 3;

pub fn zero(width: Width) -> Word {
    width.integers() / 2
}

/// `None` if it needs a box.
pub fn small(width: Width, number: i64) -> Option<Word> {
    Word::try_from(number.checked_add(zero(width).into())?).ok().filter(|&word| word < width.integers())
}

pub fn empty(width: Width) -> Word {
    width.integers()
}

pub fn truth(width: Width, value: bool) -> Word {
    empty(width) + 1 + Word::from(value)
}

pub fn limb_bits(width: Width) -> u32 {
    width.bits() - 2
}

/// The limbs of a decimal number, the lowest first.
pub fn limbs(width: Width, digits: &str) -> Vec<Word> {
    let bits = limb_bits(width);
    let mut limbs: Vec<Word> = Vec::new();
    for group in digits.as_bytes().chunks(9) {
        let factor = 10u64.pow(group.len() as u32);
        let mut carry = group.iter().fold(0, |number, digit| 10 * number + u64::from(digit - b'0'));
        for limb in &mut limbs {
            carry += u64::from(*limb) * factor;
            *limb = (carry % (1 << bits)) as Word;
            carry >>= bits;
        }
        while carry > 0 {
            limbs.push((carry % (1 << bits)) as Word);
            carry >>= bits;
        }
    }
    limbs
}
