//! EZ's syntax tree. Ranges are of the source's bytes.

use std::ops::Range;

use super::code::Operation;

pub struct Procedure {
    pub name: Option<String>,
    /// The parameters first.
    pub variables: Vec<String>,
    pub parameters: usize,
    /// Assignments to locals.
    pub initialisers: Vec<Expression>,
    pub body: Vec<Statement>,
    /// Whether it is a text or an item, whose value may be that of its last statement.
    pub is_body: bool,
    pub range: Range<usize>,
}

pub struct Statement {
    pub kind: StatementKind,
    pub range: Range<usize>,
}

pub enum StatementKind {
    Expression(Expression),
    /// `;` is an empty one.
    Block(Vec<Statement>),
    If {
        test: Expression,
        then: Box<Statement>,
        otherwise: Option<Box<Statement>>,
    },
    While {
        test: Expression,
        body: Box<Statement>,
    },
    For {
        parts: Box<[Optional; 3]>,
        body: Box<Statement>,
    },
    ForIn {
        variable: Box<Expression>,
        table: Box<Expression>,
        body: Box<Statement>,
    },
    Break,
    Continue,
    Return(Optional),
}

/// An expression that is a resumption point even if it is left out.
pub struct Optional {
    pub expression: Option<Expression>,
    pub range: Range<usize>,
}

pub struct Expression {
    pub kind: Box<ExpressionKind>,
    pub range: Range<usize>,
    /// Of the chain of operators that it ends.
    pub height: usize,
}

/// A tree may be deeper than the host's stack.
impl Drop for Expression {
    fn drop(&mut self) {
        let kind = std::mem::replace(&mut *self.kind, ExpressionKind::Integer(0));
        crate::text::deep(|| drop(kind));
    }
}

#[derive(Clone, Copy)]
pub enum Operator {
    And,
    Or,
    Strict(Operation),
}

pub enum ExpressionKind {
    Name(String),
    Original(String),
    Integer(i32),
    Real(f64),
    Text(Vec<u8>),
    Procedure(Procedure),
    /// An item with no key has its position.
    Table(Vec<(Option<Expression>, Expression)>),
    Record(Vec<(String, Option<Expression>)>),
    Prefix(Operation, Expression),
    Binary(Operator, Expression, Expression),
    Assign {
        target: Expression,
        operator: Option<Operator>,
        value: Expression,
    },
    Call(Expression, Vec<Expression>),
    Index(Expression, Expression),
    /// `is_span` is for `s[i!n]`.
    Slice {
        whole: Expression,
        from: Expression,
        to: Expression,
        is_span: bool,
    },
}
