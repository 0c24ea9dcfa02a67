//! Every register of the datapath, in one array so that a microword's selects are indices.

use std::ops::{Index, IndexMut};

use crate::arch::isa::{Instruction, Special};
use crate::arch::{Field, Word};

/// A register's position: R0 to R15, the special registers in their order, then PC and IR.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Register(pub u8);

impl Register {
    pub const R0: Self = Self(0);
    pub const W0: Self = Self::special(Special::W0);
    pub const W1: Self = Self::special(Special::W1);
    pub const W2: Self = Self::special(Special::W2);
    pub const W3: Self = Self::special(Special::W3);
    pub const HP0: Self = Self::special(Special::Hp0);
    pub const HP1: Self = Self::special(Special::Hp1);
    pub const MAR: Self = Self::special(Special::Mar);
    pub const MAR2: Self = Self::special(Special::Mar2);
    pub const SP: Self = Self::special(Special::Sp);
    pub const BASE: Self = Self::special(Special::Base);
    pub const LIMIT: Self = Self::special(Special::Limit);
    pub const CAUSE: Self = Self::special(Special::Cause);
    pub const PC: Self = Self(28);
    pub const IR: Self = Self(29);
    pub const COUNT: usize = 30;
    /// Takes the results that no register wants, which spares the step a test.
    pub const NOWHERE: Self = Self(30);

    pub const fn special(special: Special) -> Self {
        Self(16 + special as u8)
    }

    #[inline]
    pub const fn general(number: u32) -> Self {
        Self(number as u8)
    }

    pub fn all() -> impl Iterator<Item = Self> {
        (0..Self::COUNT as u8).map(Self)
    }

    pub fn name(self) -> &'static str {
        const GENERAL: [&str; 16] = [
            "R0", "R1", "R2", "R3", "R4", "R5", "R6", "R7", "R8", "R9", "R10", "R11", "R12", "R13", "R14",
            "R15",
        ];
        match self {
            Self(number @ 0..16) => GENERAL[usize::from(number)],
            Self::PC => "PC",
            Self::IR => "IR",
            _ => Special::ALL[usize::from(self.0 - 16)].name(),
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|register| register.name().eq_ignore_ascii_case(name))
    }
}

/// Its length is a power of two, so that a masked index needs no bounds check.
#[derive(Clone, Debug, Default, Eq)]
pub struct Registers([Word; 32]);

impl PartialEq for Registers {
    fn eq(&self, other: &Self) -> bool {
        self.0[..Register::COUNT] == other.0[..Register::COUNT]
    }
}

impl Registers {
    #[inline]
    pub fn pc(&self) -> Word {
        self[Register::PC]
    }

    #[inline]
    pub fn ir(&self) -> Instruction {
        Instruction::in_word(self[Register::IR])
    }
}

impl Index<Register> for Registers {
    type Output = Word;

    #[inline]
    fn index(&self, register: Register) -> &Word {
        &self.0[usize::from(register.0 & 31)]
    }
}

impl IndexMut<Register> for Registers {
    #[inline]
    fn index_mut(&mut self, register: Register) -> &mut Word {
        &mut self.0[usize::from(register.0 & 31)]
    }
}
