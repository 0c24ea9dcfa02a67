//! A function between the tree and assembly: blocks of three-address instructions, over as many
//! registers as it likes.

use std::rc::Rc;

use super::convention::{REGISTERS, RegisterSet, Routine};
use super::tree::Constant;
use crate::arch::Word;
use crate::arch::isa::{Condition, Operation};
use crate::text::Span;

/// The first sixteen are the processor's own, for variables that have one to themselves.
pub type Register = usize;

pub fn is_virtual(register: Register) -> bool {
    register >= REGISTERS
}

pub struct Code {
    pub blocks: Vec<Block>,
    /// The blocks that are in use, as they will stand in ROM.
    pub order: Vec<usize>,
    pub registers: usize,
    /// The frame is so many words below LIMIT.
    pub frame_words: Word,
}

#[derive(Clone, Default)]
pub struct Block {
    /// The last is a jump of some kind, and no other is.
    pub instructions: Vec<Instruction>,
    /// How many loops it is in.
    pub loops: u32,
}

#[derive(Clone)]
pub struct Instruction {
    pub op: Op,
    pub origin: Rc<Origin>,
}

pub struct Origin {
    pub span: Span,
    pub category: Rc<str>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Address {
    pub base: Option<Register>,
    pub constant: Constant,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Register(Register),
    Constant(Constant),
    Memory(Address),
}

#[derive(Clone, Copy)]
pub enum Callee {
    Function(Operand),
    Routine(Routine),
}

#[derive(Clone)]
pub enum Op {
    /// Takes the arguments.
    Enter(Vec<Register>),
    /// `ld`, or an operation of one operand.
    Unary {
        operation: Operation,
        to: Register,
        from: Operand,
    },
    Binary {
        operation: Operation,
        to: Register,
        left: Register,
        right: Operand,
    },
    /// A load that must happen just as it is written.
    Volatile {
        to: Register,
        from: Address,
    },
    Store {
        from: Register,
        to: Address,
    },
    /// Gets the address after the frame.
    Frame(Register),
    /// `live` is filled in with the registers, once they are allocated.
    Call {
        callee: Callee,
        arguments: Vec<Operand>,
        results: Vec<Register>,
        live: RegisterSet,
    },
    Count(Rc<str>),
    Jump(usize),
    /// To the first target if the condition holds after `cmp left, right`.
    Branch {
        condition: Condition,
        left: Register,
        right: Operand,
        targets: [usize; 2],
    },
    Table {
        index: Register,
        targets: Vec<usize>,
    },
    Return(Vec<Operand>),
    Fail(Rc<str>, Vec<Operand>),
}

impl Code {
    pub fn register(&mut self) -> Register {
        self.registers += 1;
        self.registers - 1
    }

    /// Adds words to the frame. Returns the offset of the first from the address after the frame.
    pub fn slot(&mut self, words: u32) -> Word {
        self.frame_words = self.frame_words.saturating_add(words);
        self.frame_words.wrapping_neg()
    }

    pub fn instructions(&self) -> impl Iterator<Item = &Instruction> {
        self.order.iter().flat_map(|&block| &self.blocks[block].instructions)
    }

    /// For each block, those that lead to it.
    pub fn predecessors(&self) -> Vec<Vec<usize>> {
        let mut predecessors = vec![Vec::new(); self.blocks.len()];
        for &block in &self.order {
            for &target in self.blocks[block].targets() {
                predecessors[target].push(block);
            }
        }
        predecessors
    }
}

impl Block {
    pub fn targets(&self) -> &[usize] {
        match self.instructions.last().map(|last| &last.op) {
            Some(Op::Jump(target)) => std::slice::from_ref(target),
            Some(Op::Branch { targets, .. }) => targets,
            Some(Op::Table { targets, .. }) => targets,
            _ => &[],
        }
    }

    pub fn targets_mut(&mut self) -> &mut [usize] {
        match self.instructions.last_mut().map(|last| &mut last.op) {
            Some(Op::Jump(target)) => std::slice::from_mut(target),
            Some(Op::Branch { targets, .. }) => targets,
            Some(Op::Table { targets, .. }) => targets,
            _ => &mut [],
        }
    }
}

impl Operand {
    pub fn number(word: Word) -> Self {
        Self::Constant(Constant::number(word))
    }

    pub fn as_number(self) -> Option<Word> {
        if let Self::Constant(constant) = self { constant.as_number() } else { None }
    }

    /// The register that it reads.
    pub fn register(mut self) -> Option<Register> {
        self.register_mut().copied()
    }

    fn register_mut(&mut self) -> Option<&mut Register> {
        match self {
            Self::Register(register) => Some(register),
            Self::Memory(address) => address.base.as_mut(),
            Self::Constant(_) => None,
        }
    }
}

impl Op {
    pub fn copy(to: Register, from: Operand) -> Self {
        Self::Unary { operation: Operation::Ld, to, from }
    }

    /// Its destination and its source, if it copies a register.
    pub fn as_move(&self) -> Option<[Register; 2]> {
        match *self {
            Self::Unary { operation: Operation::Ld, to, from: Operand::Register(from) } => Some([to, from]),
            _ => None,
        }
    }

    /// Visits what it reads that may be an operand of any kind.
    pub fn each_operand(&mut self, mut visit: impl FnMut(&mut Operand)) {
        match self {
            Self::Unary { from: operand, .. }
            | Self::Binary { right: operand, .. }
            | Self::Branch { right: operand, .. } => {
                visit(operand);
            }
            Self::Call { callee, arguments, .. } => {
                if let Callee::Function(address) = callee {
                    visit(address);
                }
                arguments.iter_mut().for_each(visit);
            }
            Self::Return(operands) | Self::Fail(_, operands) => operands.iter_mut().for_each(visit),
            _ => {}
        }
    }

    /// Visits the registers that it reads.
    pub fn each_use(&mut self, mut visit: impl FnMut(&mut Register)) {
        self.each_operand(|operand| {
            if let Some(register) = operand.register_mut() {
                visit(register);
            }
        });
        match self {
            Self::Binary { left, .. } | Self::Branch { left, .. } | Self::Table { index: left, .. } => {
                visit(left)
            }
            Self::Volatile { from, .. } => from.base.iter_mut().for_each(visit),
            Self::Store { from, to } => to.base.iter_mut().chain([from]).for_each(visit),
            _ => {}
        }
    }

    /// The registers that it writes.
    pub fn results(&mut self) -> &mut [Register] {
        match self {
            Self::Enter(results) | Self::Call { results, .. } => results,
            Self::Unary { to, .. }
            | Self::Binary { to, .. }
            | Self::Volatile { to, .. }
            | Self::Frame(to) => std::slice::from_mut(to),
            _ => &mut [],
        }
    }

    pub fn reads(&mut self, register: Register) -> bool {
        let mut reads = false;
        self.each_use(|used| reads |= *used == register);
        reads
    }

    pub fn touches(&mut self, register: Register) -> bool {
        self.reads(register) || self.results().contains(&register)
    }
}
