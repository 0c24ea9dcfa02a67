//! Tokens.

use crate::text::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Variable,
    Constructor,
    Operator,
    /// A keyword, a reserved operator or punctuation.
    Reserved,
    Integer(u64),
    Character(u32),
    Text(Vec<u32>),
    /// A name with a module before it.
    Qualified,
    /// A number that the machine cannot have, and why. It is an error once the parser meets it.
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
        self.kind == Kind::Reserved && self.span.text() == reserved
    }
}

/// The longest start of `text` whose characters all pass.
pub fn prefix(text: &str, passes: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !passes(c)).unwrap_or(text.len())]
}
