//! The syntax tree. Chains of arguments and operators are flat, so that only nesting is deep.

use std::collections::{HashMap, HashSet};

use crate::text::{Diagnostic, Result, Span};

/// A name, where it is written.
pub type Name = Span;

pub fn is_constructor(name: &str) -> bool {
    name.starts_with(|first: char| first.is_uppercase() || first == ':')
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

#[derive(Default)]
pub struct Module {
    pub declarations: Declarations,
    pub types: Vec<Type>,
    /// Each constructor in a pattern, and each one anywhere.
    pub matched: Vec<Mention>,
    pub applied: Vec<Mention>,
    /// Whether it has an `import Prelude`, as it must in Haskell to define the prelude's names.
    pub imports_prelude: bool,
    /// Whether the whole file is in braces, as F-lite is.
    pub in_braces: bool,
    /// The imported modules of which the prelude has nothing.
    pub foreign: Vec<Name>,
    /// If an expression takes the place of `main`: `main`, and the names that it leads to.
    /// A mistake in one of these counts only if the expression reaches it.
    pub replaced: HashSet<String>,
    /// Those of them that could not be read.
    pub unreadable: Vec<(Name, Diagnostic)>,
    pub warnings: Vec<Diagnostic>,
}

/// A constructor where it is written, and how many arguments it has there.
pub struct Mention {
    pub name: Name,
    pub arguments: usize,
}

pub struct Type {
    pub constructors: Vec<Constructor>,
    pub is_newtype: bool,
}

pub struct Constructor {
    pub name: Name,
    /// For each field, whether it is strict.
    pub fields: Vec<bool>,
    pub infix: bool,
}

/// The declarations of a file, a `let` or a `where`.
#[derive(Default)]
pub struct Declarations {
    pub functions: Vec<Function>,
    pub patterns: Vec<(Pattern, Rhs)>,
    pub fixities: Vec<(Name, Fixity)>,
}

pub struct Function {
    pub name: Name,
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

/// A part of a guard or of a comprehension.
pub enum Qualifier {
    Test(Expr),
    Bind(Pattern, Expr),
    Let(Declarations),
}

/// A character is its code, since `'\xD800'` is one in Haskell and not in Rust.
pub enum Literal {
    Integer(i128),
    Character(u32),
    Text(Vec<u32>),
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
    RightSection(Name, Box<Expr>),
    Lambda(Box<Equation>),
    If(Box<[Expr; 3]>),
    Let(Declarations, Box<Expr>),
    Case(Box<Expr>, Vec<Equation>),
    Tuple(Vec<Expr>),
    /// `(,,)` has 3 fields.
    TupleConstructor(usize),
    List(Vec<Expr>),
    /// The prelude's function for this kind of range, and its arguments.
    Range(&'static str, Vec<Expr>),
    Comprehension(Box<Expr>, Vec<Qualifier>),
    // A pattern is first read as an expression, so these three can stand in one.
    Wildcard,
    As(Box<Expr>),
    Lazy(Box<Expr>),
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
    Literal(Literal),
    /// The span is the constructor.
    Constructor(Vec<Pattern>),
    Infix(Vec<Piece<Pattern>>),
    Tuple(Vec<Pattern>),
    List(Vec<Pattern>),
}

impl Pattern {
    /// The names that it binds, from the left.
    pub fn variables(&self) -> Vec<&Name> {
        let mut names = Vec::new();
        let mut waiting = vec![self];
        while let Some(pattern) = waiting.pop() {
            match &pattern.kind {
                PatternKind::Wildcard | PatternKind::Literal(_) => {}
                PatternKind::As(inner) => {
                    names.push(&pattern.span);
                    waiting.push(inner);
                }
                PatternKind::Lazy(inner) => waiting.push(inner),
                PatternKind::Constructor(parts) | PatternKind::Tuple(parts) | PatternKind::List(parts) => {
                    waiting.extend(parts.iter().rev())
                }
                PatternKind::Infix(pieces) => {
                    for piece in pieces.iter().rev() {
                        if let Piece::Operand(part) = piece {
                            waiting.push(part);
                        }
                    }
                }
            }
        }
        names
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
