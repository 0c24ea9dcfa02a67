//! The virtual machine's instructions, and a compiled procedure.

use std::fmt;
use std::ops::Range;

use crate::arch::Field;
use crate::text::printable;

field! {
    /// In the order of roms/ez/instructions.c, which has what each does. Images hold their numbers.
    Operation {
        Fail = "Fail",
        Constant = "Constant",
        Local = "Local",
        Global = "Global",
        Root = "Root",
        Pop = "Pop",
        Pick = "Pick",
        SetLocal = "SetLocal",
        SetGlobal = "SetGlobal",
        Jump = "Jump",
        Unless = "Unless",
        And = "And",
        Or = "Or",
        Not = "Not",
        Numeric = "Numeric",
        Negate = "Negate",
        Add = "Add",
        Subtract = "Subtract",
        Multiply = "Multiply",
        Divide = "Divide",
        Residue = "Residue",
        Join = "Join",
        Less = "Less",
        AtMost = "AtMost",
        Equal = "Equal",
        Unequal = "Unequal",
        AtLeast = "AtLeast",
        Greater = "Greater",
        Index = "Index",
        Slice = "Slice",
        Span = "Span",
        Table = "Table",
        Item = "Item",
        Field = "Field",
        Record = "Record",
        ReferLocal = "ReferLocal",
        ReferGlobal = "ReferGlobal",
        ReferRoot = "ReferRoot",
        ReferCall = "ReferCall",
        Into = "Into",
        Holder = "Holder",
        Fetch = "Fetch",
        Store = "Store",
        FetchSlice = "FetchSlice",
        StoreSlice = "StoreSlice",
        Call = "Call",
        Return = "Return",
        Keys = "Keys",
        Next = "Next",
    }
}

impl Operation {
    pub fn jumps(self) -> bool {
        matches!(self, Self::Jump | Self::Unless | Self::And | Self::Or | Self::Next)
    }

    pub fn names_local(self) -> bool {
        matches!(self, Self::Local | Self::SetLocal | Self::ReferLocal)
    }

    pub fn has_operand(self) -> bool {
        let names_global = matches!(self, Self::Global | Self::SetGlobal | Self::ReferGlobal);
        let others = matches!(self, Self::Constant | Self::Pick | Self::Call | Self::Return);
        self.jumps() || self.names_local() || names_global || others
    }

    /// What it adds to the stack if it does not jump. A call also takes its arguments.
    pub fn effect(self) -> isize {
        match self {
            Self::ReferLocal | Self::ReferGlobal | Self::ReferRoot | Self::Keys => 2,
            Self::Fail | Self::Constant | Self::Local | Self::Global | Self::Root | Self::Pick => 1,
            Self::Table | Self::Fetch | Self::FetchSlice | Self::Next => 1,
            Self::SetLocal | Self::SetGlobal | Self::Jump | Self::Not | Self::Numeric | Self::Negate => 0,
            Self::Span | Self::Record | Self::ReferCall | Self::Holder | Self::Call => 0,
            Self::Slice | Self::Item | Self::Field | Self::Store => -2,
            Self::StoreSlice => -4,
            _ => -1,
        }
    }
}

pub enum Operand {
    None,
    /// A count, a variable's number, a resumption point or a place in the code.
    Number(u32),
    Integer(i32),
    Real(f64),
    Text(Vec<u8>),
    Procedure(Box<Procedure>),
    /// The ROM binds these two.
    Global(String),
    Original(String),
}

pub struct Instruction {
    /// The first is at 1.
    pub place: u32,
    pub operation: Operation,
    pub operand: Operand,
    pub line: usize,
}

pub struct Point {
    /// There is none inside a for-in, whose state is on the stack.
    pub place: Option<u32>,
    pub range: Range<usize>,
}

pub struct Procedure {
    pub name: String,
    pub variables: Vec<String>,
    pub parameters: usize,
    pub code: Vec<Instruction>,
    pub points: Vec<Point>,
    /// In the source.
    pub range: Range<usize>,
}

impl Procedure {
    /// Itself, and then all that it holds.
    pub fn all(&self) -> Vec<&Self> {
        let mut all = vec![self];
        let mut next = 0;
        while let Some(procedure) = all.get(next).copied() {
            for instruction in &procedure.code {
                if let Operand::Procedure(inner) = &instruction.operand {
                    all.push(inner);
                }
            }
            next += 1;
        }
        all
    }
}

impl fmt::Display for Procedure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}({}):", self.name, self.variables[..self.parameters].join(", "))?;
        let mut last_line = 0;
        for Instruction { place, operation, operand, line } in &self.code {
            let operand = match operand {
                Operand::None => String::new(),
                Operand::Number(number) if operation.names_local() => {
                    self.variables[*number as usize].clone()
                }
                Operand::Number(number) => number.to_string(),
                Operand::Integer(number) => number.to_string(),
                Operand::Real(number) => format!("{number:?}"),
                Operand::Text(bytes) => format!("\"{}\"", printable(&String::from_utf8_lossy(bytes))),
                Operand::Procedure(procedure) => format!("procedure {}", procedure.name),
                Operand::Global(name) => name.clone(),
                Operand::Original(name) => format!("`{name}`"),
            };
            let text = format!("{place:>5}  {} {operand}", operation.name());
            if *line == last_line {
                writeln!(f, "{}", text.trim_end())?;
            } else {
                writeln!(f, "{text:<40} # line {line}")?;
            }
            last_line = *line;
        }
        Ok(())
    }
}
