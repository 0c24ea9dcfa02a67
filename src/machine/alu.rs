//! The ALU, its flags, and the jump controller that reads them.

use bitflags::bitflags;

use crate::arch::isa::{Condition, Operation};
use crate::arch::{Width, Word};

bitflags! {
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Flags: u8 {
        /// Carry, borrow, or the bit shifted out.
        const C = 1;
        /// Signed overflow.
        const V = 2;
        const Z = 4;
        const N = 8;
        /// The last word read from the stack was the mark.
        const M = 16;
    }
}

impl Flags {
    #[inline]
    pub fn satisfy(self, condition: Condition) -> bool {
        let [c, v, z, n, m] = [Self::C, Self::V, Self::Z, Self::N, Self::M].map(|flag| self.contains(flag));
        match condition {
            Condition::Always => true,
            Condition::Mark => m,
            Condition::Higher => !c && !z,
            Condition::LowerOrEqual => c || z,
            Condition::HigherOrEqual => !c,
            Condition::Lower => c,
            Condition::NotEqual => !z,
            Condition::Equal => z,
            Condition::NoOverflow => !v,
            Condition::Overflow => v,
            Condition::Plus => !n,
            Condition::Minus => n,
            Condition::GreaterOrEqual => n == v,
            Condition::Less => n != v,
            Condition::Greater => !z && n == v,
            Condition::LessOrEqual => z || n != v,
        }
    }
}

/// A result with its carry and overflow.
type Sum = (Word, bool, bool);

#[inline(always)]
pub fn add(width: Width, a: Word, b: Word, carry: bool) -> Sum {
    let wide = u64::from(a) + u64::from(b) + u64::from(carry);
    let sum = wide as Word & width.mask();
    (sum, wide > width.mask().into(), (a ^ sum) & (b ^ sum) & width.sign() != 0)
}

#[inline(always)]
pub fn subtract(width: Width, a: Word, b: Word, borrow: bool) -> Sum {
    let taken = u64::from(b) + u64::from(borrow);
    let difference = a.wrapping_sub(taken as Word) & width.mask();
    (difference, taken > a.into(), (a ^ b) & (a ^ difference) & width.sign() != 0)
}

/// Does an instruction's operation. One that is not the ALU's passes `b` and keeps the flags.
#[inline(always)]
pub fn operate(width: Width, operation: Option<Operation>, a: Word, b: Word, flags: Flags) -> (Word, Flags) {
    use Operation::*;
    let carry_in = flags.contains(Flags::C);
    let (sign, low, high) = (width.sign(), b & 1 == 1, b & width.sign() != 0);
    let left = b << 1 & width.mask();
    let (result, carry, overflow) = match operation {
        None | Some(Ld | St | Jump | Jsub) => return (b, flags),
        Some(Add) => add(width, a, b, false),
        Some(Adc) => add(width, a, b, carry_in),
        Some(Sub | Cmp) => subtract(width, a, b, false),
        Some(Sbb) => subtract(width, a, b, carry_in),
        Some(Neg) => subtract(width, 0, b, false),
        Some(Inc) => add(width, b, 1, false),
        Some(Dec) => subtract(width, b, 1, false),
        Some(And) => (a & b, false, false),
        Some(Or) => (a | b, false, false),
        Some(Xor) => (a ^ b, false, false),
        Some(Not) => (!b & width.mask(), false, false),
        Some(Sr) => (b >> 1, low, false),
        Some(Sl) => (left, high, false),
        Some(Rr) => (b >> 1 | if low { sign } else { 0 }, low, false),
        Some(Rl) => (left | Word::from(high), high, false),
        Some(Ar) => (b >> 1 | b & sign, low, false),
        Some(Al) => (left, high, (b ^ left) & sign != 0),
    };
    let mut flags = flags & Flags::M;
    flags.set(Flags::C, carry);
    flags.set(Flags::V, overflow);
    flags.set(Flags::Z, result == 0);
    flags.set(Flags::N, result & sign != 0);
    (result, flags)
}
