//! The horizontal microword. docs/datapath.md draws what its fields control.
//!
//! ```text
//!  31  26 25    21 20 19  18  17   15  14  13  10 9   7 6  3 2  0
//! | next | sequence|guard|push|address|R0 | dest | ALU |  B |  A |
//! ```
//!
//! A store of more than 64 words has a wider `next`, and so a wider word.

use super::Field;
use super::isa::{Class, Control, Mode};

field! {
    /// What drives the A bus, the ALU's left input.
    ABus {
        Rd = "Rd", Rs = "Rs", Pc = "PC", R0 = "R0",
        W0 = "W0", W1 = "W1", W2 = "W2", Hp0 = "HP0",
    }
}

field! {
    /// What drives the B bus, the ALU's right input.
    BBus {
        R0 = "R0", Pc = "PC",
        W0 = "W0", W1 = "W1", W2 = "W2", W3 = "W3",
        Hp1 = "HP1", Mar = "MAR", Mar2 = "MAR2",
        /// The special register that IR's Rs field names.
        Special = "Xs",
        Memory = "memory",
        Pop = "pop",
        Sread = "sread",
        Mark = "MARK",
        /// The `next` field as an integer.
        Number = "number",
        /// The `next` field as an internal combinator.
        Code = "code",
    }
}

field! {
    /// What the ALU puts on the result bus.
    Alu {
        A = "A", B = "B",
        Add = "+", Sub = "-", And = "and", Or = "or", Xor = "xor",
        /// The operation that IR names. This one alone sets the flags.
        Instruction = "op",
    }
}

field! {
    /// What takes the result bus.
    Dest {
        None = "none", Rd = "Rd",
        W0 = "W0", W1 = "W1", W2 = "W2", W3 = "W3",
        Hp0 = "HP0", Hp1 = "HP1", Mar = "MAR", Mar2 = "MAR2",
        Pc = "PC", Ir = "IR", Special = "Xs", Memory = "memory",
        /// Rd, unless IR holds `cmp`.
        RdIfWritten = "Rd?",
        /// PC, if the jump controller finds IR's condition true.
        PcIfTaken = "PC?",
    }
}

field! {
    /// What drives the address bus in a step that reads or writes memory.
    Address {
        Mar = "MAR", MarPlusOne = "MAR+1",
        Mar2 = "MAR2", Mar2PlusOne = "MAR2+1",
        Hp1 = "HP1", Hp1PlusOne = "HP1+1",
        /// PC also takes the output of the plus-one unit.
        Pc = "PC",
        /// HP1 also takes the address. If HP0 is NULL, the heap interrupt cancels the step.
        Hp0 = "HP0",
    }
}

field! {
    /// A test of the word that `pop` or `sread` finds.
    Guard {
        None = "none",
        /// The mark cancels the step and enters [`Vector::Mark1`].
        Mark1 = "mark1",
        /// The mark cancels the step and enters [`Vector::Mark2`].
        Mark2 = "mark2",
        /// Anything but the mark stops the processor.
        Expect = "expect",
    }
}

field! {
    /// The fixed addresses at the start of the store.
    Vector {
        Reset = "reset",
        Heap = "heap",
        Stack = "stack",
        Mark1 = "mark1",
        Mark2 = "mark2",
    }
}

field! {
    /// What a many-way branch adds to `next`.
    Selector {
        /// The tag of R0, as this step leaves it. An internal combinator selects its own address.
        R0 = "R0",
        /// The same, of the result bus.
        Result = "result",
        /// IR's addressing mode, or its control instruction.
        Instruction = "instruction",
        /// Whether IR holds `st`.
        Direction = "direction",
        /// IR's [`Class`].
        Operation = "operation",
    }
}

field! {
    /// What a two-way branch asks of the result bus.
    Test {
        Zero = "zero",
        /// The ALU's carry, or its borrow.
        Carry = "carry",
        Integer = "integer",
        /// An integer whose top bit, the sign if it has one, is clear.
        Natural = "natural",
        Pointer = "pointer",
        Mark = "mark",
        Internal = "internal",
        Atom = "atom",
    }
}

/// The entries of a table on a tag.
pub const VALUE_SLOT: u32 = 0;
pub const POINTER_SLOT: u32 = 1;
pub const EXTERNAL_SLOT: u32 = 2;

impl Selector {
    /// The names of a table's entries, in address order.
    pub fn slots(self) -> Vec<&'static str> {
        match self {
            Self::R0 | Self::Result => vec!["value", "pointer", "external"],
            Self::Instruction => [Mode::names(), Control::names()].concat(),
            Self::Direction => vec!["read", "write"],
            Self::Operation => Class::names(),
        }
    }
}

/// How the sequencer picks the next microword.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sequence {
    /// Stop with an error instead of taking the step. An empty word, all zeros, does this.
    Stop,
    /// The following address, which leaves `next` free to hold a constant.
    Step,
    Goto,
    /// Go to `next`, and keep the following address in the link register.
    Call,
    Return,
    /// Go back to the step that the last interrupt cancelled.
    Resume,
    Branch(Selector),
    /// Go to `next` if the test comes out as the flag says, or else to the following address.
    If(Test, bool),
}

impl Sequence {
    const PLAIN: [Self; 6] = [Self::Stop, Self::Step, Self::Goto, Self::Call, Self::Return, Self::Resume];

    fn bits(self) -> u32 {
        match self {
            Self::Branch(selector) => 8 + selector.bits(),
            Self::If(test, wanted) => 16 + 8 * u32::from(!wanted) + test.bits(),
            plain => Self::PLAIN.iter().take_while(|&&other| other != plain).count() as u32,
        }
    }

    /// Unassigned patterns stop the processor.
    fn from_bits(bits: u32) -> Self {
        match bits {
            0..8 => Self::PLAIN.get(bits as usize).copied().unwrap_or(Self::Stop),
            8..16 => Selector::from_bits(bits - 8).map_or(Self::Stop, Self::Branch),
            _ => Self::If(Test::ALL[bits as usize & 7], bits < 24),
        }
    }

    pub fn name(self) -> String {
        match self {
            Self::Branch(selector) => format!("on {}", selector.name()),
            Self::If(test, true) => format!("if {}", test.name()),
            Self::If(test, false) => format!("unless {}", test.name()),
            plain => format!("{plain:?}").to_lowercase(),
        }
    }
}

/// The bits of a microword below its `next` field.
pub const CONTROL_BITS: u32 = 26;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Microword {
    pub a: ABus,
    pub b: BBus,
    pub alu: Alu,
    pub dest: Dest,
    /// R0 has a write enable of its own, so that it can take the result beside `dest`.
    pub to_r0: bool,
    pub address: Address,
    pub push: bool,
    pub guard: Guard,
    pub sequence: Sequence,
    pub next: u32,
}

impl Microword {
    pub fn encode(self) -> u64 {
        let control = self.a.bits()
            | self.b.bits() << 3
            | self.alu.bits() << 7
            | self.dest.bits() << 10
            | u32::from(self.to_r0) << 14
            | self.address.bits() << 15
            | u32::from(self.push) << 18
            | self.guard.bits() << 19
            | self.sequence.bits() << 21;
        u64::from(self.next) << CONTROL_BITS | u64::from(control)
    }

    pub fn decode(bits: u64) -> Self {
        fn field<F: Field>(bits: u64, shift: u32) -> F {
            F::ALL[(bits >> shift) as usize % F::ALL.len()]
        }
        Self {
            a: field(bits, 0),
            b: field(bits, 3),
            alu: field(bits, 7),
            dest: field(bits, 10),
            to_r0: bits >> 14 & 1 == 1,
            address: field(bits, 15),
            push: bits >> 18 & 1 == 1,
            guard: field(bits, 19),
            sequence: Sequence::from_bits((bits >> 21 & 31) as u32),
            next: (bits >> CONTROL_BITS) as u32,
        }
    }

    pub fn uses_memory(self) -> bool {
        self.b == BBus::Memory || self.dest == Dest::Memory
    }

    pub fn writes_memory(self) -> bool {
        self.dest == Dest::Memory
    }

    pub fn reads_stack(self) -> bool {
        matches!(self.b, BBus::Pop | BBus::Sread)
    }

    pub fn tests_result(self) -> bool {
        matches!(self.sequence, Sequence::If(..) | Sequence::Branch(Selector::Result))
    }

    /// Whether the step takes a cell from the free list.
    pub fn allocates(self) -> bool {
        self.uses_memory() && self.address == Address::Hp0
    }

    pub fn steps_pc(self) -> bool {
        self.uses_memory() && self.address == Address::Pc
    }

    /// Whether the step starts an instruction.
    pub fn fetches(self) -> bool {
        self.steps_pc() && self.b == BBus::Memory && self.dest == Dest::Ir
    }

    /// The cycles that the step takes if the stack unit does not stall it.
    pub fn cycles(self, latency: u32) -> u32 {
        if self.uses_memory() { latency } else { 1 }
    }

    /// Why the datapath cannot do all of this word in one step, if it cannot.
    pub fn conflict(self) -> Option<&'static str> {
        let stack = self.push || self.reads_stack();
        if self.b == BBus::Memory && self.dest == Dest::Memory {
            Some("memory is read and written in one step")
        } else if stack && self.uses_memory() {
            Some("the stack unit needs the memory bus to spill, so one step cannot use both")
        } else if self.push && self.reads_stack() {
            Some("the stack is pushed and read in one step")
        } else if self.steps_pc() && matches!(self.dest, Dest::Pc | Dest::PcIfTaken) {
            Some("PC takes both the result bus and the plus-one unit")
        } else if self.allocates() && matches!(self.dest, Dest::Hp1 | Dest::Special) {
            Some("HP1 takes the address bus here, so it and Xs cannot take the result bus")
        } else if stack && self.dest == Dest::Special {
            Some("Xs may be a register of the stack unit, which this step is using")
        } else {
            None
        }
    }

    /// Each field's name and value, for listings and the debugger.
    pub fn fields(self) -> Vec<(&'static str, String)> {
        let flag = |on| u8::from(on).to_string();
        vec![
            ("A", self.a.name().into()),
            ("B", self.b.name().into()),
            ("ALU", self.alu.name().into()),
            ("dest", self.dest.name().into()),
            ("R0", flag(self.to_r0)),
            ("address", self.address.name().into()),
            ("push", flag(self.push)),
            ("guard", self.guard.name().into()),
            ("sequence", self.sequence.name()),
            ("next", format!("{:02X}", self.next)),
        ]
    }
}
