//! What the type checker puts in the place of names, numbers and sugar.
//!
//! It gives back a tree like the one that it was given, so one desugarer serves programs with and
//! without types.

use super::{Expr, ExprKind, Literal, Qualifier};
use crate::text::Span;

/// A top-level value, by its position in the checker's table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ValueId(pub usize);

/// A dictionary that a function takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Parameter(pub usize);

/// Where the checker keeps how a constraint is met, once it has found that out.
#[derive(Clone, Copy, Debug)]
pub struct Slot(pub usize);

/// Where it keeps the slots of one use of a name. A recursive call learns its own only later.
#[derive(Clone, Copy, Debug)]
pub struct SlotList(pub usize);

pub enum TypedExpr {
    Global(ValueId, SlotList),
    /// The span is its name.
    Local(SlotList),
    Number(Number),
    /// Operands and operators in postfix order, each with how many operands it takes.
    Postfix(Vec<(Expr, usize)>),
    /// All but the last statement, and then that.
    Do(Vec<Statement>, Expr),
    Update(Update),
    /// An error with this text, as `primFail` gives.
    Fail(String),
}

impl TypedExpr {
    pub fn at(self, span: &Span) -> Expr {
        Expr { span: span.clone(), kind: ExprKind::Typed(self.into()) }
    }
}

/// A literal is a constant if its dictionary turns out to be that of one of the machine's types.
pub struct Number {
    pub literal: Literal,
    /// Of `Num`, or for a fraction of `Fractional`.
    pub dictionary: Slot,
}

pub struct Statement {
    pub qualifier: Qualifier,
    /// `>>=` or `>>`. A `let` has none.
    pub bind: Option<Expr>,
    /// What is done if the pattern does not match, if that can happen.
    pub failure: Option<Expr>,
}

pub struct Update {
    pub record: Expr,
    pub values: Vec<Expr>,
    /// Each constructor that has all the fields, with the position in `values` of each field that is new.
    pub constructors: Vec<(ValueId, Vec<Option<usize>>)>,
}

pub enum TypedPattern {
    Constructor(ValueId),
    /// With the dictionary of `Eq`.
    Number(Number, Slot),
    /// The one pattern inside is matched against what this function makes of the value.
    View(Expr),
}
