//! A microword with its selects worked out ahead of the run.

use super::registers::Register;
use crate::arch::isa::Instruction;
use crate::arch::microprogram::Microprogram;
use crate::arch::microword::{ABus, Address, Alu, BBus, Dest, Guard, Microword, Selector, Sequence, Test};
use crate::arch::{Width, Word};

/// A register that is either fixed or named by a field of IR.
#[derive(Clone, Copy, Debug)]
pub struct Select {
    fixed: u8,
    shift: u8,
    mask: u8,
}

impl Select {
    const RD: Self = Self { fixed: 0, shift: 4, mask: 15 };
    const RS: Self = Self { fixed: 0, shift: 0, mask: 15 };

    const fn fixed(register: Register) -> Self {
        Self { fixed: register.0, shift: 0, mask: 0 }
    }

    #[inline(always)]
    pub fn resolve(self, ir: Instruction) -> Register {
        Register(self.fixed | (ir.0 >> self.shift) as u8 & self.mask)
    }

    fn a_bus(a: ABus) -> Self {
        Self::fixed(match a {
            ABus::Rd => return Self::RD,
            ABus::Rs => return Self::RS,
            ABus::Pc => Register::PC,
            ABus::R0 => Register::R0,
            ABus::W0 => Register::W0,
            ABus::W1 => Register::W1,
            ABus::W2 => Register::W2,
            ABus::Hp0 => Register::HP0,
        })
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
    pub a: Select,
    pub b: Register,
    pub constant: Word,
    pub dest: Select,
    /// R0 if it takes the result too.
    pub also: Register,
    /// The register on the address bus, and what the plus-one unit adds to it.
    pub address: (Register, u8),
    pub guard: Guard,
    pub flow: Flow,
    pub test: (Test, bool),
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
        let (source, b, constant) = source(word, width);
        let has_category = microcode.note(at).is_some_and(|note| note.category.is_some());
        let (sink, dest) = sink(word.dest);
        let effect = match (word.steps_pc(), word.allocates()) {
            (true, _) => Effect::StepsPc,
            (_, true) => Effect::Allocates,
            _ => Effect::None,
        };
        let shape = Shape {
            source,
            alu: word.alu,
            sink,
            effect,
            push: word.push,
            stops: word.sequence == Sequence::Stop,
        };
        Self {
            shape,
            common: COMMON_SHAPES.iter().take_while(|&&common| common != shape).count() as u8,
            a: Select::a_bus(word.a),
            b,
            constant,
            dest,
            also: if word.to_r0 { Register::R0 } else { Register::NOWHERE },
            address: address(word.address),
            guard: word.guard,
            flow: flow(word.sequence),
            test: if let Sequence::If(test, wanted) = word.sequence {
                (test, wanted)
            } else {
                (Test::Zero, false)
            },
            next: if word.sequence == Sequence::Step { following } else { word.next },
            following,
            cycles: word.cycles(latency),
            row: if has_category && !word.fetches() { 0 } else { microcode.store.len() as u32 },
        }
    }
}

fn source(word: Microword, width: Width) -> (Source, Register, Word) {
    let register = |register| (Source::Register, register, 0);
    let constant = |constant| (Source::Constant, Register::NOWHERE, constant);
    let other = |source| (source, Register::NOWHERE, 0);
    match word.b {
        BBus::R0 => register(Register::R0),
        BBus::Pc => register(Register::PC),
        BBus::W0 => register(Register::W0),
        BBus::W1 => register(Register::W1),
        BBus::W2 => register(Register::W2),
        BBus::W3 => register(Register::W3),
        BBus::Hp1 => register(Register::HP1),
        BBus::Mar => register(Register::MAR),
        BBus::Mar2 => register(Register::MAR2),
        BBus::Special => other(Source::Special),
        BBus::Memory => other(Source::Memory),
        BBus::Pop => other(Source::Pop),
        BBus::Sread => other(Source::Sread),
        BBus::Mark => constant(width.null()),
        BBus::Number => constant(word.next),
        BBus::Code => constant(width.internal(word.next)),
    }
}

fn sink(dest: Dest) -> (Sink, Select) {
    let register = |register| (Sink::Register, Select::fixed(register));
    match dest {
        Dest::None => register(Register::NOWHERE),
        Dest::W0 => register(Register::W0),
        Dest::W1 => register(Register::W1),
        Dest::W2 => register(Register::W2),
        Dest::W3 => register(Register::W3),
        Dest::Hp0 => register(Register::HP0),
        Dest::Hp1 => register(Register::HP1),
        Dest::Mar => register(Register::MAR),
        Dest::Mar2 => register(Register::MAR2),
        Dest::Pc => register(Register::PC),
        Dest::Rd => (Sink::Register, Select::RD),
        Dest::RdIfWritten => (Sink::RdIfWritten, Select::RD),
        Dest::PcIfTaken => (Sink::PcIfTaken, Select::fixed(Register::PC)),
        Dest::Ir => (Sink::Ir, Select::fixed(Register::IR)),
        Dest::Special => (Sink::Special, Select::fixed(Register::NOWHERE)),
        Dest::Memory => (Sink::Memory, Select::fixed(Register::NOWHERE)),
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

fn address(address: Address) -> (Register, u8) {
    match address {
        Address::Mar => (Register::MAR, 0),
        Address::MarPlusOne => (Register::MAR, 1),
        Address::Mar2 => (Register::MAR2, 0),
        Address::Mar2PlusOne => (Register::MAR2, 1),
        Address::Hp1 => (Register::HP1, 0),
        Address::Hp1PlusOne => (Register::HP1, 1),
        Address::Pc => (Register::PC, 0),
        Address::Hp0 => (Register::HP0, 0),
    }
}
