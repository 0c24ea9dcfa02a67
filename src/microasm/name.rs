//! The names in a microprogram: its own, and those of the fields' values.

use crate::arch::Field;
use crate::text::tokens::Cursor;
use crate::text::{Diagnostic, Result, Span};

/// A label or a table, where it is written.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

impl Name {
    pub fn new((text, span): (&str, &Span)) -> Self {
        Self { text: text.into(), span: span.clone() }
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        self.text.eq_ignore_ascii_case(&other.text)
    }
}

/// One of a field's values, by name.
pub fn choice<F: Field>(cursor: &mut Cursor, what: &str) -> Result<F> {
    let known = |error: Diagnostic| error.help(format!("the {what}s are {}", F::names().join(", ")));
    let (name, span) = cursor.name(&format!("a {what}")).map_err(known)?;
    F::named(name).ok_or_else(|| known(span.error(format!("unknown {what} `{name}`"))))
}
