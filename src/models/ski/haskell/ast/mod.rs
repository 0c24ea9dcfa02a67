//! The syntax tree. Chains of arguments and operators are flat, so that only nesting is deep.

mod module;
mod typed;

use std::collections::HashMap;

use num_bigint::BigInt;

use crate::text::{Result, Span};
pub use module::*;
pub use typed::*;

/// A name, where it is written.
pub type Name = Span;

/// The module of a name such as `Data.Map.!`, if it has one, and the rest.
pub fn split_name(name: &str) -> (Option<&str>, &str) {
    let mut start = 0;
    while name[start..].starts_with(char::is_uppercase)
        && let Some(dot) = name[start..].find('.')
    {
        start += dot + 1;
    }
    if start == 0 { (None, name) } else { (Some(&name[..start - 1]), &name[start..]) }
}

pub fn is_constructor(name: &str) -> bool {
    split_name(name).1.starts_with(|first: char| first.is_uppercase() || first == ':')
}

/// Whether a name is one that the prelude keeps for itself, as `primBy`. No message offers one.
pub fn is_internal(name: &str) -> bool {
    let rest = name.strip_prefix("prim").or(name.strip_prefix("Prim"));
    rest.is_some_and(|rest| rest.starts_with(char::is_uppercase))
}

/// Refuses a name that is bound twice.
pub fn distinct<'a>(names: impl IntoIterator<Item = &'a Name>) -> Result<()> {
    let mut seen = HashMap::new();
    for name in names {
        let text = name.text();
        if let Some(first) = seen.insert(text, name) {
            return Err(name.error(format!("`{text}` is already defined, on line {}", first.line())));
        }
    }
    Ok(())
}

/// Where a definition was written, which decides what its names mean.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Origin {
    Program,
    Prelude,
}

/// The declarations of a file, a `let` or a `where`.
#[derive(Default)]
pub struct Declarations {
    pub functions: Vec<Function>,
    pub patterns: Vec<(Pattern, Rhs)>,
    pub fixities: Vec<(Name, Fixity)>,
    pub signatures: Vec<Signature>,
}

pub struct Signature {
    pub names: Vec<Name>,
    pub ty: QualifiedType,
}

pub struct Function {
    pub name: Name,
    /// The dictionaries that it takes, once it has been checked.
    pub dictionaries: Vec<Parameter>,
    pub equations: Vec<Equation>,
}

/// An equation of a function, an alternative of a `case`, or a lambda.
pub struct Equation {
    pub patterns: Vec<Pattern>,
    pub rhs: Rhs,
}

pub struct Rhs {
    /// With no guards, there is one whose list is empty.
    pub guarded: Vec<(Vec<Qualifier>, Expr)>,
    pub locals: Declarations,
}

/// A part of a guard or of a comprehension, or a statement of a `do`.
pub enum Qualifier {
    Test(Expr),
    Bind(Pattern, Expr),
    Let(Declarations),
}

/// A character is its code, since `'\xD800'` is one in Haskell and not in Rust.
#[derive(Clone)]
pub enum Literal {
    Integer(BigInt),
    /// The digits are never negative. `exponent` is the power of ten of the last.
    Fraction {
        is_negative: bool,
        digits: BigInt,
        exponent: i64,
    },
    Character(u32),
    Text(Vec<u32>),
}

impl Literal {
    /// `None` if it is no number.
    pub fn negated(&self) -> Option<Self> {
        match self {
            Self::Integer(value) => Some(Self::Integer(-value)),
            Self::Fraction { is_negative, digits, exponent } => Some(Self::Fraction {
                is_negative: !is_negative,
                digits: digits.clone(),
                exponent: *exponent,
            }),
            Self::Character(_) | Self::Text(_) => None,
        }
    }
}

pub struct Expr {
    /// Its first token.
    pub span: Span,
    pub kind: ExprKind,
}

pub enum ExprKind {
    Name,
    Literal(Literal),
    Apply(Box<Expr>, Vec<Expr>),
    /// Operands and operators in turn, before precedence is applied.
    Infix(Vec<Piece<Expr>>),
    /// `(operator operand)`
    RightSection(Box<[Expr; 2]>),
    /// Only `\case` has several equations.
    Lambda(Vec<Equation>),
    If(Box<[Expr; 3]>),
    Let(Declarations, Box<Expr>),
    Case(Box<Expr>, Vec<Equation>),
    Tuple(Vec<Expr>),
    /// A tuple that lacks some of its parts, as `(, 1)`, or all, as `(,)`.
    TupleSection(Vec<Option<Expr>>),
    List(Vec<Expr>),
    /// The prelude's function for this kind of range, and its arguments.
    Range(&'static str, Vec<Expr>),
    Comprehension(Box<Expr>, Vec<Qualifier>),
    Do(Vec<Qualifier>),
    /// A constructor with its fields, or else a value with new ones.
    Record(Box<Expr>, Vec<(Name, Expr)>),
    Signed(Box<Expr>, Box<QualifiedType>),
    // A pattern is first read as an expression, so these four can stand in one.
    Wildcard,
    As(Box<Expr>),
    Lazy(Box<Expr>),
    Strict(Box<Expr>),
    Typed(Box<TypedExpr>),
}

pub enum Piece<T> {
    Operand(T),
    Operator(Name),
    Negate(Span),
}

pub struct Pattern {
    pub span: Span,
    pub kind: PatternKind,
}

pub enum PatternKind {
    Wildcard,
    /// The span is the name. A plain variable is `name@_`.
    As(Box<Pattern>),
    Lazy(Box<Pattern>),
    Strict(Box<Pattern>),
    Signed(Box<Pattern>, Box<QualifiedType>),
    /// `n + k`
    Successor(Box<Pattern>, BigInt),
    Literal(Literal),
    /// The span is the constructor.
    Constructor(Vec<Pattern>),
    Infix(Vec<Piece<Pattern>>),
    Tuple(Vec<Pattern>),
    List(Vec<Pattern>),
    /// The span is the constructor. Each pattern has the field's name at the same position.
    Record(Vec<Name>, Vec<Pattern>),
    /// With the patterns inside it.
    Typed(Box<TypedPattern>, Vec<Pattern>),
}

impl Pattern {
    /// The patterns directly inside it, from the left.
    pub fn parts(&self) -> Vec<&Self> {
        use PatternKind::*;
        match &self.kind {
            Wildcard | Literal(_) => Vec::new(),
            As(inner) | Lazy(inner) | Strict(inner) | Signed(inner, _) | Successor(inner, _) => vec![inner],
            Constructor(parts) | Tuple(parts) | List(parts) | Record(_, parts) | Typed(_, parts) => {
                parts.iter().collect()
            }
            Infix(pieces) => pieces.iter().filter_map(Piece::operand).collect(),
        }
    }

    /// The names that it binds, from the left.
    pub fn variables(&self) -> Vec<&Name> {
        let mut names = Vec::new();
        let mut waiting = vec![self];
        while let Some(pattern) = waiting.pop() {
            if matches!(pattern.kind, PatternKind::As(_)) {
                names.push(&pattern.span);
            }
            waiting.extend(pattern.parts().into_iter().rev());
        }
        names
    }
}

impl<T> Piece<T> {
    pub fn operand(&self) -> Option<&T> {
        if let Self::Operand(operand) = self { Some(operand) } else { None }
    }
}

impl Declarations {
    /// The names that they bind: the functions', and then the patterns'.
    pub fn names(&self) -> impl Iterator<Item = &Name> {
        let variables = self.patterns.iter().flat_map(|(pattern, _)| pattern.variables());
        self.functions.iter().map(|function| &function.name).chain(variables)
    }
}

impl From<Expr> for Rhs {
    fn from(body: Expr) -> Self {
        Self { guarded: vec![(Vec::new(), body)], locals: Declarations::default() }
    }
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

impl Default for Fixity {
    fn default() -> Self {
        Self { associativity: Associativity::Left, precedence: 9 }
    }
}
