//! The syntax tree. Chains of arguments and operators are flat, so that only nesting is deep.

use crate::text::Span;

/// A name, where it is written.
pub type Name = Span;

/// The declarations of a file or of a `let`.
#[derive(Default)]
pub struct Declarations {
    pub functions: Vec<Function>,
}

pub struct Function {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub body: Expr,
}

pub enum Expr {
    Name(Name),
    Integer(u64, Span),
    Apply(Box<Expr>, Vec<Expr>),
    /// Operands and operators in turn, before precedence is applied.
    Infix(Vec<Piece>),
    Lambda(Vec<Name>, Box<Expr>),
    If(Span, Box<[Expr; 3]>),
    Let(Declarations, Box<Expr>),
}

pub enum Piece {
    Operand(Expr),
    Operator(Name),
    Negate(Span),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    None,
}

#[derive(Clone, Copy)]
pub struct Fixity {
    pub associativity: Associativity,
    pub precedence: u8,
}
