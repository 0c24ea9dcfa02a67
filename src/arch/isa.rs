//! The instruction set: one table for the assembler, the disassembler and the decoder.
//!
//! ```text
//!  15      11 10   8 7    4 3    0
//! |  opcode  | mode |  Rd  |  Rs  |    and a second word, e, in four of the modes
//! |0 0 0 0| control |  Rd  |  Rs  |    instructions with no general operand
//! ```

use super::{Field, Word};

field! {
    /// Instructions with a general operand. The opcode is the position here plus two.
    Operation {
        Ld = "ld", St = "st",
        Add = "add", Adc = "adc", Sub = "sub", Sbb = "sbb",
        Neg = "neg", Inc = "inc", Dec = "dec", Cmp = "cmp",
        And = "and", Or = "or", Xor = "xor", Not = "not",
        Sr = "sr", Sl = "sl", Rr = "rr", Rl = "rl", Ar = "ar", Al = "al",
        /// The sixteen jumps: Rd holds the [`Condition`].
        Jump = "jump",
        Jsub = "jsub",
    }
}

field! {
    /// Instructions with no general operand.
    Control {
        Illegal = "illegal",
        Redex = "redex",
        RetComb = "ret_comb",
        Ret = "ret",
        Reti = "reti",
        Push = "push",
        Pop = "pop",
        Sread = "sread",
        New = "new",
        /// Rs holds the [`Special`] register, for this and for `put`.
        Get = "get",
        Put = "put",
    }
}

field! {
    /// Addressing modes.
    Mode {
        /// `Rn`
        Register = "register",
        /// `e`
        Immediate = "immediate",
        /// `[Rn]`
        Indirect = "indirect",
        /// `[e]`
        Absolute = "absolute",
        /// `[PC+Rn]`
        PcIndexed = "pc_indexed",
        /// `[Rn+e]`
        Displaced = "displaced",
        /// `[PC+e]`
        PcDisplaced = "pc_displaced",
        /// `[Rn+1]`, through the plus-one unit
        PlusOne = "plus_one",
    }
}

field! {
    /// Jump conditions, each followed by its opposite but for `jpn`, which tests for the mark.
    Condition {
        Always = "jpa", Mark = "jpn",
        Higher = "juhi", LowerOrEqual = "jule",
        HigherOrEqual = "juhe", Lower = "julo",
        NotEqual = "jne", Equal = "jeq",
        NoOverflow = "jvc", Overflow = "jvs",
        Plus = "jpl", Minus = "jmi",
        GreaterOrEqual = "jshe", Less = "jslo",
        Greater = "jshi", LessOrEqual = "jsle",
    }
}

field! {
    /// The registers that `get` and `put` reach.
    Special {
        W0 = "W0", W1 = "W1", W2 = "W2", W3 = "W3",
        Hp0 = "HP0", Hp1 = "HP1",
        Mar = "MAR", Mar2 = "MAR2",
        /// The address of the stack's next free word. Writing it empties the chip.
        Sp = "SP",
        /// The address of the stack's first word. Writing it, as `s_init` does, empties the stack.
        Base = "BASE",
        /// The lowest address that the stack may use.
        Limit = "LIMIT",
        /// The last interrupt: 1 for the heap, 2 for the stack.
        Cause = "CAUSE",
    }
}

field! {
    /// What the microcode does with an operand once it has it.
    Class {
        Alu = "alu",
        Jump = "jump",
        Jsub = "jsub",
    }
}

impl Operation {
    /// Whether the result depends on the operand alone, so that `inc R1` can mean `inc R1, R1`.
    pub fn is_unary(self) -> bool {
        use Operation::*;
        matches!(self, Neg | Inc | Dec | Not | Sr | Sl | Rr | Rl | Ar | Al)
    }
}

impl Mode {
    pub fn has_extension(self) -> bool {
        matches!(self, Self::Immediate | Self::Absolute | Self::Displaced | Self::PcDisplaced)
    }

    pub fn uses_register(self) -> bool {
        !matches!(self, Self::Immediate | Self::Absolute | Self::PcDisplaced)
    }

    pub fn is_memory(self) -> bool {
        !matches!(self, Self::Register | Self::Immediate)
    }
}

/// What a name in assembly stands for.
#[derive(Clone, Copy)]
pub enum Mnemonic {
    Operation(Operation),
    Jump(Condition),
    Control(Control),
    /// `s_init Rd` is `put Rd, BASE`.
    StackInit,
}

impl Mnemonic {
    pub fn all() -> impl Iterator<Item = (&'static str, Self)> {
        let operations = Operation::ALL.iter().filter(|&&operation| operation != Operation::Jump);
        let controls = Control::ALL.iter().filter(|&&control| control != Control::Illegal);
        (operations.map(|&operation| (operation.name(), Self::Operation(operation))))
            .chain(Condition::ALL.iter().map(|&condition| (condition.name(), Self::Jump(condition))))
            .chain(controls.map(|&control| (control.name(), Self::Control(control))))
            .chain([("s_init", Self::StackInit)])
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, mnemonic)| mnemonic)
    }
}

/// The first word of an instruction, as the 16-bit IR holds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Instruction(pub u16);

/// What the decoder makes of an [`Instruction`] whose opcode no microprogram has defined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Operand(Operation, Mode),
    Control(Control),
}

const FIRST_OPCODE: u32 = 2;

impl Instruction {
    pub fn new(form: Form, rd: u32, rs: u32) -> Self {
        match form {
            Form::Operand(operation, mode) => {
                Self::with_opcode(operation.bits() + FIRST_OPCODE, mode, rd, rs)
            }
            Form::Control(control) => Self((control.bits() << 8 | rd << 4 | rs) as u16),
        }
    }

    pub fn with_opcode(opcode: u32, mode: Mode, rd: u32, rs: u32) -> Self {
        Self((opcode << 11 | mode.bits() << 8 | rd << 4 | rs) as u16)
    }

    #[inline]
    pub fn in_word(word: Word) -> Self {
        Self(word as u16)
    }

    #[inline]
    pub fn opcode(self) -> u32 {
        u32::from(self.0 >> 11)
    }

    #[inline]
    pub fn mode(self) -> Mode {
        Mode::ALL[usize::from(self.0 >> 8 & 7)]
    }

    #[inline]
    pub fn rd(self) -> u32 {
        u32::from(self.0 >> 4 & 15)
    }

    #[inline]
    pub fn rs(self) -> u32 {
        u32::from(self.0 & 15)
    }

    /// The operation that the opcode names, whatever the other fields hold.
    #[inline]
    pub fn operation(self) -> Option<Operation> {
        Operation::from_bits(self.opcode().wrapping_sub(FIRST_OPCODE))
    }

    #[inline]
    pub fn condition(self) -> Condition {
        Condition::ALL[self.rd() as usize]
    }

    #[inline(always)]
    pub fn form(self) -> Form {
        let high = u32::from(self.0 >> 8);
        let mode = self.mode();
        let illegal = Form::Control(Control::Illegal);
        match (self.operation(), Control::from_bits(high)) {
            (Some(Operation::St), _) if !mode.is_memory() => illegal,
            (Some(operation), _) => Form::Operand(operation, mode),
            (_, Some(Control::Get | Control::Put)) if Special::from_bits(self.rs()).is_none() => illegal,
            (_, Some(control)) => Form::Control(control),
            (None, None) => illegal,
        }
    }

    /// The entry of an `instruction` table that this selects: the modes, then the controls.
    #[inline(always)]
    pub fn slot(self) -> u32 {
        match self.form() {
            Form::Operand(_, mode) => mode.bits(),
            Form::Control(control) => Mode::ALL.len() as u32 + control.bits(),
        }
    }

    #[inline]
    pub fn class(self) -> Class {
        match self.operation() {
            Some(Operation::Jump) => Class::Jump,
            Some(Operation::Jsub) => Class::Jsub,
            _ => Class::Alu,
        }
    }

    #[inline]
    pub fn is_store(self) -> bool {
        self.operation() == Some(Operation::St)
    }

    /// Whether the decoder lets the ALU's result into Rd.
    #[inline]
    pub fn writes_rd(self) -> bool {
        self.operation() != Some(Operation::Cmp)
    }
}
