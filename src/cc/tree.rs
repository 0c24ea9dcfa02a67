//! A program after parsing: names are resolved, and every conversion is written out.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::types::{Records, Type};
use crate::arch::isa::Condition;
use crate::arch::{Width, Word};
use crate::text::{Diagnostic, Span};

pub struct Unit {
    pub width: Width,
    pub records: Records,
    pub globals: Vec<Global>,
    pub exports: Vec<Export>,
    pub warnings: Vec<Diagnostic>,
}

/// A function, a variable outside functions, a static one inside, or a string.
pub struct Global {
    pub name: Rc<str>,
    /// Its definition, or failing that its first declaration.
    pub span: Span,
    pub ty: Type,
    /// Whether assembly can name it.
    pub is_public: bool,
    pub definition: Definition,
}

pub enum Definition {
    /// Assembly may have it.
    Missing,
    /// A variable without an initialiser.
    Zeros,
    /// The words by their offsets. The others are 0.
    Data(BTreeMap<u32, Constant>),
    Function(Function),
    /// A variable that has a register to itself throughout the program.
    Register(u32),
}

/// A function that is offered as a combinator.
pub struct Export {
    pub name: Rc<str>,
    pub function: usize,
    pub arity: usize,
    pub span: Span,
}

/// A number, or a global's address plus a number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Constant {
    pub global: Option<usize>,
    pub offset: Word,
}

impl Constant {
    pub fn number(offset: Word) -> Self {
        Self { global: None, offset }
    }

    pub fn as_number(self) -> Option<Word> {
        if self.global.is_none() { Some(self.offset) } else { None }
    }

    pub fn plus(self, words: Word, width: Width) -> Self {
        Self { offset: self.offset.wrapping_add(words) & width.mask(), ..self }
    }
}

pub struct Function {
    /// The parameters come first.
    pub locals: Vec<Local>,
    pub labels: usize,
    pub is_inline: bool,
    pub category: Rc<str>,
    pub body: Statement,
    /// Its closing brace.
    pub end: Span,
}

pub struct Local {
    pub ty: Type,
    pub is_addressed: bool,
    /// Whether it is assigned to as a whole, other than by its initialiser.
    pub is_assigned: bool,
}

/// A place that can be jumped to, numbered within its function.
pub type Label = usize;

pub enum Statement {
    Expression(Expr),
    Block(Vec<Statement>),
    /// An `if` and each `else if`, and then the last `else`.
    If(Vec<(Expr, Statement)>, Option<Box<Statement>>),
    Loop(Box<Loop>),
    Switch(Box<Switch>),
    Label(Label),
    /// Also `break` and `continue`.
    Goto(Label, Span),
    Return(Option<Expr>, Span),
    Count(Rc<str>, Span),
    /// It holds to the end of its block.
    Category(Rc<str>),
}

pub struct Loop {
    pub test: Option<Expr>,
    /// False for `do`.
    pub tests_first: bool,
    pub step: Option<Expr>,
    pub body: Statement,
    /// Where `continue` and `break` go.
    pub next: Label,
    pub exit: Label,
}

pub struct Switch {
    pub value: Expr,
    pub cases: BTreeMap<Word, Label>,
    pub default: Label,
    pub body: Statement,
    pub exit: Label,
}

pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    pub span: Span,
    /// The longest path to a leaf.
    pub depth: u32,
}

pub enum ExprKind {
    Number(Word),
    Global(usize),
    Local(usize),
    /// Gives a local its first value, and stands for the local.
    Initialise(usize, Vec<Initial>),
    Deref(Box<Expr>),
    /// By its offset.
    Member(Box<Expr>, u32),
    Address(Box<Expr>),
    /// To the expression's type.
    Convert(Box<Expr>),
    Binary(Operator, Box<[Expr; 2]>),
    Compare(Condition, Box<[Expr; 2]>),
    And(Box<[Expr; 2]>),
    Or(Box<[Expr; 2]>),
    Comma(Box<[Expr; 2]>),
    Conditional(Box<[Expr; 3]>),
    /// A place, and its value.
    Assign(Box<[Expr; 2]>),
    /// `+=`, `++` and the like: a place, and a value in which `Old` stands for what the place holds.
    Update {
        operands: Box<[Expr; 2]>,
        gives_old: bool,
    },
    Old,
    /// The function's address, and then the arguments.
    Call(Vec<Expr>),
    /// Stops with a message, which can show the values as `{R0}` and up.
    Fail(String, Vec<Expr>),
    /// The address of the arguments that `...` stands for.
    MoreArguments,
}

/// A part of an initialiser.
pub struct Initial {
    pub offset: u32,
    pub value: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide { is_signed: bool },
    Remainder { is_signed: bool },
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight { is_signed: bool },
}

impl ExprKind {
    pub fn depth(&self) -> u32 {
        let operands: &[Expr] = match self {
            Self::Number(_) | Self::Global(_) | Self::Local(_) | Self::Old | Self::MoreArguments => &[],
            Self::Initialise(_, parts) => {
                return 1 + parts.iter().map(|part| part.value.depth).max().unwrap_or(0);
            }
            Self::Deref(operand)
            | Self::Member(operand, _)
            | Self::Address(operand)
            | Self::Convert(operand) => std::slice::from_ref(operand),
            Self::Binary(_, operands)
            | Self::Compare(_, operands)
            | Self::And(operands)
            | Self::Or(operands)
            | Self::Comma(operands)
            | Self::Assign(operands)
            | Self::Update { operands, .. } => &operands[..],
            Self::Conditional(operands) => &operands[..],
            Self::Call(operands) | Self::Fail(_, operands) => operands,
        };
        1 + operands.iter().map(|operand| operand.depth).max().unwrap_or(0)
    }
}

impl Expr {
    pub fn new(kind: ExprKind, ty: Type, span: &Span) -> Self {
        Self { depth: kind.depth(), kind, ty, span: span.clone() }
    }

    pub fn as_number(&self) -> Option<Word> {
        if let ExprKind::Number(number) = self.kind { Some(number) } else { None }
    }
}
