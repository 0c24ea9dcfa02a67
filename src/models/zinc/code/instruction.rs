//! The machine's instructions. Each is an opcode, which the ROM or the microcode exports under its
//! name, and then a word for each operand. roms/zinc/ says what they do.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use indexmap::IndexSet;

use crate::models::zinc::lambda::Constant;
use crate::models::zinc::lambda::{Comparison, ConstantId, Primitive, Terms};
use crate::models::zinc::sml::ast::Literal;
use crate::models::zinc::sml::typed::{Constructor, Variable};
use crate::models::zinc::values::CACHE_SLOTS;
use crate::text::Span;

/// Stands before the export of an instruction that the simple machine has in a form of its own.
pub const SIMPLE_PREFIX: &str = "Simple.";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Op {
    // The paper's, and what conditions and recursion add to them.
    SimpleAccess,
    SimpleGrab,
    SimpleReturn,
    Reduce,
    ConstInt,
    AddInt,
    SubInt,
    Pop,
    Dummy,
    Update,
    EndLet,
    Branch,
    BranchIf(Comparison),

    // The real machine's environment. A number is a slot of the cache.
    Access(usize),
    Let(usize),
    PushAccess(usize),
    Restore(usize),
    Grab(usize),
    Outer,
    Environment,
    Flush,
    Unflush,
    GetGlobal,
    SetGlobal,

    // Its calls and its shortcuts.
    Cur,
    Call,
    Apply,
    Return,
    Push,
    AddConst,
    BranchIfConst(Comparison),

    // Data and exceptions.
    ConstBlock,
    /// With its size, if that is small enough to have an instruction of its own.
    MakeBlock(Option<usize>),
    Field,
    SetField,
    Switch,
    PushTrap,
    PopTrap,
    Raise,
    Reraise,
    /// With its number of arguments.
    CCall(usize),
    /// One that the program names itself, as the Basis does `QuotInt`.
    Named(Rc<str>),
    Stop,
}

impl Op {
    pub fn export(&self) -> String {
        match self {
            Self::SimpleAccess => format!("{SIMPLE_PREFIX}Access"),
            Self::SimpleGrab => format!("{SIMPLE_PREFIX}Grab"),
            Self::SimpleReturn => format!("{SIMPLE_PREFIX}Return"),
            Self::BranchIfConst(comparison) => format!("BranchIf{comparison:?}Const"),
            Self::MakeBlock(None) => "MakeBlock".into(),
            Self::MakeBlock(Some(size)) => format!("MakeBlock{size}"),
            Self::Named(name) => name.to_string(),
            // `Grab(2)` is exported as Grab2, and `BranchIf(Less)` as BranchIfLess.
            _ => format!("{self:?}").replace(['(', ')'], ""),
        }
    }

    /// Whether the next instruction is reached only by a jump.
    pub fn jumps(&self) -> bool {
        use Op::*;
        matches!(self, Branch | Call | Apply | Return | SimpleReturn | Switch | Raise | Reraise | Stop)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label(pub usize);

#[derive(Clone, Debug)]
pub enum Operand {
    /// A word as it stands: an index, a count or a difference.
    Number(i64),
    Constant(ConstantId),
    Label(Label),
    /// The closure that stands before a label.
    Closure(Label),
    Global(usize),
    Header {
        size: usize,
        tag: u8,
    },
    Foreign(Rc<str>),
}

impl From<usize> for Operand {
    fn from(number: usize) -> Self {
        Self::Number(number as i64)
    }
}

/// An opcode with its operands.
pub type Operation = (Op, Vec<Operand>);

pub fn load_constant(id: ConstantId, terms: &Terms) -> Operation {
    let op = match terms.constants.get(id) {
        Constant::Literal(Literal::Integer(_) | Literal::Word(_) | Literal::Character(_)) => Op::ConstInt,
        _ => Op::ConstBlock,
    };
    (op, vec![Operand::Constant(id)])
}

fn make_block(size: usize, tag: u8) -> Operation {
    let header = Operand::Header { size, tag };
    if size <= 3 {
        (Op::MakeBlock(Some(size)), vec![header])
    } else {
        (Op::MakeBlock(None), vec![header, size.into()])
    }
}

/// The code of a primitive whose last operand is in the accumulator, and whose others are on the stack.
pub fn primitive_code(primitive: &Primitive, operands: usize) -> Vec<Operation> {
    let plain = |op| (op, Vec::new());
    vec![match primitive {
        Primitive::List => return vec![make_block(2, Constructor::cons().number as u8); operands - 1],
        Primitive::Block { tag } => make_block(operands, *tag),
        Primitive::Field(position) => (Op::Field, vec![(*position).into()]),
        Primitive::SetField(position) => (Op::SetField, vec![(*position).into()]),
        Primitive::Foreign(name) => (Op::CCall(operands), vec![Operand::Foreign(name.clone())]),
        Primitive::Add => plain(Op::AddInt),
        Primitive::Subtract => plain(Op::SubInt),
        Primitive::Raise => plain(Op::Raise),
        Primitive::Reraise => plain(Op::Reraise),
        Primitive::Instruction(name) => plain(Op::Named(name.clone())),
    }]
}

/// The variables in the real machine's environment, for the debugger.
#[derive(Clone, Default)]
pub struct Names {
    pub cache: [Option<Variable>; CACHE_SLOTS],
    /// Those in the running closure, unless the cache has been flushed on top of it.
    pub captured: Option<Rc<IndexSet<Variable>>>,
}

impl Names {
    /// Each instruction's are compared, so a closure's variables count by their address.
    fn key(&self) -> impl Eq + Hash + use<> {
        (
            self.cache,
            self.captured.as_ref().filter(|all| !all.is_empty()).map(Rc::as_ptr),
            self.captured.is_some(),
        )
    }
}

impl PartialEq for Names {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Names {}

impl Hash for Names {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.key().hash(hasher);
    }
}

pub struct Instruction {
    pub op: Op,
    pub operands: Vec<Operand>,
    pub span: Span,
    /// Among [`super::Code::functions`]. An anonymous function counts as part of the one around it.
    pub function: Option<usize>,
    /// The variable that it reads, writes or calls.
    pub subject: Option<Variable>,
    /// Before it runs.
    pub names: Names,
}
