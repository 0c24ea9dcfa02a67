//! Every register of the datapath, and the one that each field of a microword selects.

use std::ops::{Index, IndexMut};

use crate::arch::isa::{Instruction, Special};
use crate::arch::microword::{ABus, Address, BBus, Dest};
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

/// The register that the A, B or `dest` field of a microword selects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Select {
    /// The field selects something else, such as memory or a constant.
    None,
    Fixed(Register),
    /// The general register in IR's Rd field.
    Rd,
    /// The general register in IR's Rs field.
    Rs,
    /// The special register in IR's Rs field.
    Xs,
}

impl Select {
    pub fn a_bus(a: ABus) -> Self {
        match a {
            ABus::Rd => Self::Rd,
            ABus::Rs => Self::Rs,
            ABus::Pc => Self::Fixed(Register::PC),
            ABus::R0 => Self::Fixed(Register::R0),
            ABus::W0 => Self::Fixed(Register::W0),
            ABus::W1 => Self::Fixed(Register::W1),
            ABus::W2 => Self::Fixed(Register::W2),
            ABus::Hp0 => Self::Fixed(Register::HP0),
        }
    }

    pub fn b_bus(b: BBus) -> Self {
        match b {
            BBus::R0 => Self::Fixed(Register::R0),
            BBus::Pc => Self::Fixed(Register::PC),
            BBus::W0 => Self::Fixed(Register::W0),
            BBus::W1 => Self::Fixed(Register::W1),
            BBus::W2 => Self::Fixed(Register::W2),
            BBus::W3 => Self::Fixed(Register::W3),
            BBus::Hp1 => Self::Fixed(Register::HP1),
            BBus::Mar => Self::Fixed(Register::MAR),
            BBus::Mar2 => Self::Fixed(Register::MAR2),
            BBus::Special => Self::Xs,
            BBus::Memory | BBus::Pop | BBus::Sread | BBus::Mark | BBus::Number | BBus::Code => Self::None,
        }
    }

    /// `Rd?` and `PC?` select their registers whether or not the step writes them.
    pub fn dest(dest: Dest) -> Self {
        match dest {
            Dest::Rd | Dest::RdIfWritten => Self::Rd,
            Dest::W0 => Self::Fixed(Register::W0),
            Dest::W1 => Self::Fixed(Register::W1),
            Dest::W2 => Self::Fixed(Register::W2),
            Dest::W3 => Self::Fixed(Register::W3),
            Dest::Hp0 => Self::Fixed(Register::HP0),
            Dest::Hp1 => Self::Fixed(Register::HP1),
            Dest::Mar => Self::Fixed(Register::MAR),
            Dest::Mar2 => Self::Fixed(Register::MAR2),
            Dest::Pc | Dest::PcIfTaken => Self::Fixed(Register::PC),
            Dest::Ir => Self::Fixed(Register::IR),
            Dest::Special => Self::Xs,
            Dest::None | Dest::Memory => Self::None,
        }
    }

    /// The register that is selected while IR holds `ir`.
    #[inline(always)]
    pub fn register(self, ir: Instruction) -> Option<Register> {
        match self {
            Self::None => None,
            Self::Fixed(register) => Some(register),
            Self::Rd => Some(Register::general(ir.rd())),
            Self::Rs => Some(Register::general(ir.rs())),
            Self::Xs => Special::from_bits(ir.rs()).map(Register::special),
        }
    }
}

/// What the `address` field of a microword puts on the address bus.
#[derive(Clone, Copy, Debug)]
pub struct AddressSelect {
    pub register: Register,
    /// What the plus-one unit adds to the register: 0 or 1.
    pub offset: u8,
}

impl AddressSelect {
    pub fn new(address: Address) -> Self {
        match address {
            Address::Mar => Self { register: Register::MAR, offset: 0 },
            Address::MarPlusOne => Self { register: Register::MAR, offset: 1 },
            Address::Mar2 => Self { register: Register::MAR2, offset: 0 },
            Address::Mar2PlusOne => Self { register: Register::MAR2, offset: 1 },
            Address::Hp1 => Self { register: Register::HP1, offset: 0 },
            Address::Hp1PlusOne => Self { register: Register::HP1, offset: 1 },
            Address::Pc => Self { register: Register::PC, offset: 0 },
            Address::Hp0 => Self { register: Register::HP0, offset: 0 },
        }
    }
}

/// The values of all the registers. The length is a power of two, so that a masked index needs no bounds check.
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
