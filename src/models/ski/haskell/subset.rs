//! Where the language ends.

use crate::text::{Diagnostic, Span};

pub const MAX_NESTING: usize = 10_000;

/// The error for a part of Haskell that the language lacks: "records are".
pub fn outside(span: &Span, what: &str) -> Diagnostic {
    span.error(format!("{what} outside the subset")).help("docs/language.md lists what is in it")
}
