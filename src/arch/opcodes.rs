//! The opcodes that a microprogram may define, and the decoder's map from those to its words.

use std::fmt;
use std::ops::RangeInclusive;

use super::Field;
use super::isa::{Instruction, Mode};

const FIRST_FREE: u32 = 24;
pub const FREE_OPCODES: RangeInclusive<u32> = FIRST_FREE..=31;

/// An instruction that a microprogram has added.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NewInstruction {
    pub name: String,
    pub opcode: u32,
    /// Whether it is written with a register, and with a general operand. A field that it lacks is 0.
    pub has_rd: bool,
    pub has_operand: bool,
    /// The address of its first microword.
    pub entry: u32,
}

/// As it is declared: `mul Rd, x`.
impl fmt::Display for NewInstruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let operands = match (self.has_rd, self.has_operand) {
            (true, true) => " Rd, x",
            (true, false) => " Rd",
            (false, true) => " x",
            (false, false) => "",
        };
        write!(f, "{}{operands}", self.name)
    }
}

impl NewInstruction {
    pub fn encode(&self, mode: Mode, rd: u32, rs: u32) -> Instruction {
        Instruction::with_opcode(self.opcode, mode, rd, rs)
    }
}

/// An entry for each free opcode. One that is empty leaves its opcode illegal.
#[derive(Clone, Debug, Default)]
pub struct OpcodeMap([Option<NewInstruction>; 8]);

impl OpcodeMap {
    pub fn define(&mut self, instruction: NewInstruction) {
        let index = (instruction.opcode - FIRST_FREE) as usize;
        self.0[index] = Some(instruction);
    }

    pub fn iter(&self) -> impl Iterator<Item = &NewInstruction> {
        self.0.iter().flatten()
    }

    pub fn is_empty(&self) -> bool {
        self.iter().next().is_none()
    }

    pub fn named(&self, name: &str) -> Option<&NewInstruction> {
        self.iter().find(|instruction| instruction.name.eq_ignore_ascii_case(name))
    }

    #[inline(always)]
    pub fn get(&self, ir: Instruction) -> Option<&NewInstruction> {
        self.0.get(ir.opcode().wrapping_sub(FIRST_FREE) as usize)?.as_ref()
    }

    /// Where a branch on the instruction goes. A new one finds its operand as the others do.
    #[inline(always)]
    pub fn on_instruction(&self, ir: Instruction, table: u32) -> u32 {
        table + if self.get(ir).is_some() { ir.mode().bits() } else { ir.slot() }
    }

    /// Where a branch on the operation goes. A new instruction goes to its own address.
    #[inline(always)]
    pub fn on_operation(&self, ir: Instruction, table: u32) -> u32 {
        match self.get(ir) {
            Some(instruction) => instruction.entry,
            None => table + ir.class().bits(),
        }
    }

    /// The map as the hardware has it: 16 bits for each opcode, the first lowest. An entry is 8000 plus
    /// the address, or 0.
    pub fn bits(&self) -> u128 {
        let mut bits = 0;
        for instruction in self.iter() {
            bits |= u128::from(0x8000 | instruction.entry) << (16 * (instruction.opcode - FIRST_FREE));
        }
        bits
    }
}
