//! Tokens.

use num_bigint::BigInt;

use crate::text::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    /// This and the next two may have a module before them, as `Map.!` has.
    Variable,
    Constructor,
    Operator,
    /// A keyword, a reserved operator or punctuation, as ASCII spells it.
    Reserved(&'static str),
    Integer(BigInt),
    /// Its digits, and the power of ten of the last.
    Fraction(BigInt, i64),
    Character(u32),
    Text(Vec<u32>),
    /// A number that is too long, and why. It is an error once the parser meets it.
    Refused(String),
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    /// From 1, with tab stops every 8.
    pub column: usize,
    pub starts_line: bool,
}

impl Token {
    pub fn is_operator(&self, symbol: &str) -> bool {
        self.kind == Kind::Operator && self.span.text() == symbol
    }

    pub fn is(&self, reserved: &str) -> bool {
        matches!(self.kind, Kind::Reserved(own) if own == reserved)
    }

    /// For a word that has a meaning only in some places, as `hiding` has.
    pub fn is_word(&self, word: &str) -> bool {
        self.kind == Kind::Variable && self.span.text() == word
    }
}

/// The longest start of `text` whose characters all pass.
pub fn prefix(text: &str, passes: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !passes(c)).unwrap_or(text.len())]
}
