//! The MT machine's instructions, and the lines that the assembly reader and the Scheme compiler both make.
//!
//! An activation record is `| caller's env | cont | arguments ... |`, with `env` at its first word. A function
//! leaves its result on the stack in the record's place. A primitive pops its operands, of which the last
//! was pushed last, and sets `val`. One that gives a truth value sets `flag` to it as well.

use std::fmt;

use crate::arch::Field;
use crate::text::Span;

field! {
    /// Each is the ROM's routine of the same name, after `mt_`.
    Operation {
        /// `val` = the stack's word at `env` + k.
        Access = "SACC",
        Pop = "POP",
        /// Lowers the stack by k words, without reading them.
        Drop = "DROP",
        /// For a tail call: the top k words take the place of the record's arguments, and of all above those.
        Slide = "SLIDE",
        /// Pops a list, whose elements take that same place. `val` is kept.
        Spread = "SPREAD",
        SaveValue = "SAVEVAL",
        RestoreValue = "RVAL",
        SaveEnv = "SENV",
        RestoreEnv = "RENV",
        SaveNewEnv = "SNENV",
        RestoreNewEnv = "RNENV",
        SaveCont = "SCONT",
        RestoreCont = "RCONT",
        SaveFlag = "SFLAG",
        RestoreFlag = "RFLAG",
        SetEnv = "SETENV",
        SetCont = "SETCONT",
        /// `newenv` = the first free address of the stack, less k.
        TopToNewEnv = "STOP2NENV",
        NewEnvToEnv = "NENV2ENV",
        ContToPc = "CONT2PC",
        GetGlobal = "GETGLOBAL",
        SetGlobal = "SETGLOBAL",

        Goto = "GOTO",
        /// These six pop two numbers, and set `flag` to whether they branch.
        BranchEqual = "BRE",
        BranchUnequal = "BRNE",
        BranchLess = "BRL",
        BranchGreater = "BRG",
        BranchAtMost = "BRLE",
        BranchAtLeast = "BRGE",
        /// `flag` = whether `val` is anything but `#f`.
        Test = "TEST",
        BranchTrue = "BRT",
        BranchFalse = "BRF",
        /// Enters the function in `val`, whose arguments are all the words above `env` + 1. It checks their
        /// number, makes a list of the rest if the function takes one, and pushes the values that were closed in.
        Apply = "APPLY",
        /// Pops a list of a message and the objects that it is about, and stops with that error.
        Error = "ERROR",

        /// These push. `val` is kept.
        MakeInteger = "MKINTSEXP",
        MakeReal = "MKREALSEXP",
        MakeSymbol = "MKSYMSEXP",
        MakeString = "MKSTRSEXP",
        /// By its code point.
        MakeCharacter = "MKCHARSEXP",
        MakeTrue = "MKTRUESEXP",
        MakeFalse = "MKFALSESEXP",
        MakeNil = "MKNILSEXP",
        /// The unspecified value.
        MakeVoid = "MKVOIDSEXP",
        MakeFunction = "MKFUNSEXP",
        /// A function and a list give that function, with the list's elements as its last arguments.
        Close = "CLOSE",

        Cons = "CONS",
        Car = "CAR",
        Cdr = "CDR",
        Plus = "PLUS",
        Minus = "MINUS",
        Times = "TIMES",
        /// Of two integers, the quotient must be one too.
        Divide = "DIVIDE",
        Quotient = "QUOTIENT",
        Remainder = "REMAINDER",
        Modulo = "MODULO",
        Equal = "NUMEQ",
        Less = "LT",
        Greater = "GT",
        AtMost = "LE",
        AtLeast = "GE",
        And = "AND",
        Or = "OR",
        Not = "NOT",
        /// Scheme's `eqv?`. Strings of the same characters are the same.
        IsSame = "EQP",
        IsNumber = "NUMBERP",
        /// Of any size, but not a real.
        IsInteger = "INTEGERP",
        IsReal = "REALP",
        IsSymbol = "SYMBOLP",
        IsString = "STRINGP",
        IsCharacter = "CHARP",
        IsBoolean = "BOOLEANP",
        IsFunction = "FUNCTIONP",
        IsEnd = "EOFP",
        IsAtom = "ATOMP",
        IsNull = "NULLP",
        IsPair = "PAIRP",
        /// Takes nothing, and gives an integer below 2^30.
        Random = "RANDOM",
        /// Takes nothing, and gives the symbol table's count.
        Collisions = "COLLISIONS",

        /// These take any numbers, and give a real.
        Inexact = "INEXACT",
        Floor = "FLOOR",
        Ceiling = "CEILING",
        Round = "ROUND",
        Truncate = "TRUNCATE",
        Sqrt = "SQRT",
        Exp = "EXP",
        Log = "LOG",
        Sin = "SIN",
        Cos = "COS",
        Tan = "TAN",
        Asin = "ASIN",
        Acos = "ACOS",
        /// Of y and x.
        Atan = "ATAN",
        Power = "POWER",
        /// The integer that a number is equal to.
        Exact = "EXACT",

        SymbolToString = "SYM2STR",
        StringToSymbol = "STR2SYM",
        StringToList = "STR2LIST",
        ListToString = "LIST2STR",
        /// Or `#f`.
        StringToNumber = "STR2NUM",
        NumberToString = "NUM2STR",
        CharacterToInteger = "CHAR2INT",
        IntegerToCharacter = "INT2CHAR",
        /// Takes nothing, and gives the console's next datum.
        Read = "READ",
        /// Scheme's `write` and `display`. They leave the unspecified value.
        Print = "PRINT",
        Display = "DISPLAY",
    }
}

/// What must follow an operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Takes {
    Nothing,
    /// A number of words, or an address on the stack.
    Count,
    Integer,
    Real,
    Character,
    Label,
    /// The label of a [`Line::Function`].
    Function,
    Global,
    Text,
}

impl Operation {
    pub fn takes(self) -> Takes {
        match self {
            Self::Access | Self::Drop | Self::Slide | Self::SetEnv | Self::TopToNewEnv => Takes::Count,
            Self::MakeInteger => Takes::Integer,
            Self::MakeReal => Takes::Real,
            Self::MakeCharacter => Takes::Character,
            Self::SetCont
            | Self::Goto
            | Self::BranchEqual
            | Self::BranchUnequal
            | Self::BranchLess
            | Self::BranchGreater
            | Self::BranchAtMost
            | Self::BranchAtLeast
            | Self::BranchTrue
            | Self::BranchFalse => Takes::Label,
            Self::MakeFunction => Takes::Function,
            Self::GetGlobal | Self::SetGlobal => Takes::Global,
            Self::MakeSymbol | Self::MakeString => Takes::Text,
            _ => Takes::Nothing,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Operand {
    None,
    /// Also a count, or a character's code point.
    Integer(i32),
    Real(f64),
    /// A label, a global's name, or the text of a symbol or a string.
    Name(String),
}

#[derive(Clone, Debug)]
pub struct Instruction {
    pub operation: Operation,
    pub operand: Operand,
    /// The source that an error here is to name.
    pub span: Span,
}

/// A row of the function table. Its code goes on until the next function's.
#[derive(Clone, Debug)]
pub struct Function {
    pub label: String,
    /// What a profile and a breakpoint call it. Several functions may share one.
    pub name: String,
    /// Without the rest list and the values that are closed in.
    pub parameters: u32,
    pub has_rest: bool,
    pub span: Span,
}

/// A program starts at its first line, and ends when it runs past its last. One word must be on the stack then.
#[derive(Clone, Debug)]
pub enum Line {
    Label { name: String, span: Span },
    Function(Function),
    Instruction(Instruction),
}

/// A text in quotes, as the assembly reader takes it.
fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.operation.name();
        match &self.operand {
            Operand::None => f.write_str(name),
            Operand::Integer(0) if self.operation == Operation::TopToNewEnv => f.write_str(name),
            Operand::Integer(number) => write!(f, "{name} {number}"),
            Operand::Real(number) => write!(f, "{name} {number:?}"),
            Operand::Name(text) => write!(f, "{name} {}", quoted(text)),
        }
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Label { name, .. } => write!(f, "LABEL {}", quoted(name)),
            Self::Function(function) => {
                let rest = if function.has_rest { " rest" } else { "" };
                write!(f, "FUNCTION {} {}{rest}", quoted(&function.label), function.parameters)
            }
            Self::Instruction(instruction) => write!(f, "  {instruction}"),
        }
    }
}
