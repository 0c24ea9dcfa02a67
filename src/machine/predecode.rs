//! A microword with its selects worked out ahead of the run.

use super::registers::{AddressSelect, Register, Select};
use crate::arch::isa::Instruction;
use crate::arch::microprogram::Microprogram;
use crate::arch::microword::{Alu, BBus, Dest, Guard, Microword, Selector, Sequence, Test};
use crate::arch::{Width, Word};

/// A [`Select`] that is resolved without a branch: a fixed number, or a field of IR.
#[derive(Clone, Copy, Debug)]
pub struct PackedSelect {
    fixed: u8,
    shift: u8,
    mask: u8,
}

impl PackedSelect {
    fn new(select: Select) -> Self {
        match select {
            Select::Rd => Self { fixed: 0, shift: 4, mask: 15 },
            Select::Rs => Self { fixed: 0, shift: 0, mask: 15 },
            other => Self { fixed: fixed_register(other).0, shift: 0, mask: 0 },
        }
    }

    #[inline(always)]
    pub fn resolve(self, ir: Instruction) -> Register {
        Register(self.fixed | (ir.0 >> self.shift) as u8 & self.mask)
    }
}

/// What drives the B bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Register,
    Constant,
    Special,
    Memory,
    Pop,
    Sread,
}

/// What takes the result bus, beside R0 and the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sink {
    Register,
    Ir,
    Special,
    Memory,
    RdIfWritten,
    PcIfTaken,
}

/// What a memory access does beside reading or writing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    None,
    StepsPc,
    Allocates,
}

/// Which parts of the datapath a word uses, whatever registers it selects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub source: Source,
    pub alu: Alu,
    pub sink: Sink,
    pub effect: Effect,
    pub push: bool,
    pub stops: bool,
}

impl Shape {
    const fn new(source: Source, alu: Alu, sink: Sink) -> Self {
        Self { source, alu, sink, effect: Effect::None, push: false, stops: false }
    }

    const fn with(self, effect: Effect) -> Self {
        Self { effect, ..self }
    }

    const fn pushing(self) -> Self {
        Self { push: true, ..self }
    }

    #[inline(always)]
    pub fn fetches(self) -> bool {
        self.effect == Effect::StepsPc && self.source == Source::Memory && self.sink == Sink::Ir
    }
}

/// The step function is compiled once for each of these, with its tests folded away, and once
/// more for all other shapes. The list affects speed and nothing else.
pub const COMMON_SHAPES: [Shape; 16] = [
    Shape::new(Source::Memory, Alu::B, Sink::Ir).with(Effect::StepsPc),
    Shape::new(Source::Memory, Alu::B, Sink::Register).with(Effect::StepsPc),
    Shape::new(Source::Memory, Alu::B, Sink::Register).with(Effect::Allocates),
    Shape::new(Source::Memory, Alu::B, Sink::Register),
    Shape::new(Source::Memory, Alu::Add, Sink::Register).with(Effect::StepsPc),
    Shape::new(Source::Register, Alu::A, Sink::Register),
    Shape::new(Source::Register, Alu::B, Sink::Register),
    Shape::new(Source::Register, Alu::A, Sink::Memory),
    Shape::new(Source::Register, Alu::B, Sink::Memory),
    Shape::new(Source::Register, Alu::B, Sink::Register).pushing(),
    Shape::new(Source::Constant, Alu::B, Sink::Register).pushing(),
    Shape::new(Source::Register, Alu::A, Sink::Register).pushing(),
    Shape::new(Source::Pop, Alu::B, Sink::Register),
    Shape::new(Source::Sread, Alu::B, Sink::Register),
    Shape::new(Source::Register, Alu::Instruction, Sink::RdIfWritten),
    Shape::new(Source::Register, Alu::B, Sink::PcIfTaken),
];

/// [`Sequence`] without its nesting, so that choosing one is a single jump.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    Goto,
    Call,
    Return,
    Resume,
    OnR0,
    OnResult,
    OnInstruction,
    OnDirection,
    OnOperation,
    If,
}

#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub struct Op {
    pub shape: Shape,
    /// The shape's position in [`COMMON_SHAPES`], or their number.
    pub common: u8,
    pub a: PackedSelect,
    pub b: Register,
    pub constant: Word,
    pub dest: PackedSelect,
    /// R0 if it takes the result too.
    pub also: Register,
    pub address: AddressSelect,
    pub guard: Guard,
    pub flow: Flow,
    /// For [`Flow::If`]: the test, and the outcome that leads to `next`.
    pub test: Test,
    pub wanted: bool,
    pub next: u32,
    pub following: u32,
    pub cycles: u32,
    /// The length of a region's row of counters, or 0 if the word is always counted in the first.
    pub row: u32,
}

impl Op {
    pub fn new(microcode: &Microprogram, at: u32, width: Width, latency: u32) -> Self {
        let word = microcode.word(at);
        let following = (at + 1) % microcode.store.len() as u32;
        let has_category = microcode.note(at).is_some_and(|note| note.category.is_some());
        let effect = if word.steps_pc() {
            Effect::StepsPc
        } else if word.allocates() {
            Effect::Allocates
        } else {
            Effect::None
        };
        let (test, wanted) = match word.sequence {
            Sequence::If(test, wanted) => (test, wanted),
            _ => (Test::Zero, false),
        };
        let shape = Shape {
            source: source(word.b),
            alu: word.alu,
            sink: sink(word.dest),
            effect,
            push: word.push,
            stops: word.sequence == Sequence::Stop,
        };
        Self {
            shape,
            common: COMMON_SHAPES.iter().take_while(|&&common| common != shape).count() as u8,
            a: PackedSelect::new(Select::a_bus(word.a)),
            b: fixed_register(Select::b_bus(word.b)),
            constant: constant(word, width),
            dest: PackedSelect::new(Select::dest(word.dest)),
            also: if word.to_r0 { Register::R0 } else { Register::NOWHERE },
            address: AddressSelect::new(word.address),
            guard: word.guard,
            flow: flow(word.sequence),
            test,
            wanted,
            next: if word.sequence == Sequence::Step { following } else { word.next },
            following,
            cycles: word.cycles(latency),
            row: if has_category && !word.fetches() { 0 } else { microcode.store.len() as u32 },
        }
    }
}

fn fixed_register(select: Select) -> Register {
    if let Select::Fixed(register) = select { register } else { Register::NOWHERE }
}

fn constant(word: Microword, width: Width) -> Word {
    match word.b {
        BBus::Mark => width.null(),
        BBus::Number => word.next,
        BBus::Code => width.internal(word.next),
        _ => 0,
    }
}

fn source(b: BBus) -> Source {
    match b {
        BBus::Special => Source::Special,
        BBus::Memory => Source::Memory,
        BBus::Pop => Source::Pop,
        BBus::Sread => Source::Sread,
        BBus::Mark | BBus::Number | BBus::Code => Source::Constant,
        _ => Source::Register,
    }
}

fn sink(dest: Dest) -> Sink {
    match dest {
        Dest::RdIfWritten => Sink::RdIfWritten,
        Dest::PcIfTaken => Sink::PcIfTaken,
        Dest::Ir => Sink::Ir,
        Dest::Special => Sink::Special,
        Dest::Memory => Sink::Memory,
        _ => Sink::Register,
    }
}

fn flow(sequence: Sequence) -> Flow {
    match sequence {
        Sequence::Stop | Sequence::Step | Sequence::Goto => Flow::Goto,
        Sequence::Call => Flow::Call,
        Sequence::Return => Flow::Return,
        Sequence::Resume => Flow::Resume,
        Sequence::Branch(Selector::R0) => Flow::OnR0,
        Sequence::Branch(Selector::Result) => Flow::OnResult,
        Sequence::Branch(Selector::Instruction) => Flow::OnInstruction,
        Sequence::Branch(Selector::Direction) => Flow::OnDirection,
        Sequence::Branch(Selector::Operation) => Flow::OnOperation,
        Sequence::If(..) => Flow::If,
    }
}
