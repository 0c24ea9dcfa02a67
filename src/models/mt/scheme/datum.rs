//! S-expressions as they were read.

use crate::text::{Diagnostic, Span};

#[derive(Debug)]
pub struct Datum {
    pub shape: Shape,
    pub span: Span,
}

#[derive(Debug)]
pub enum Shape {
    Integer(i32),
    /// The decimal digits of an integer that does not fit in a word.
    LargeInteger(String),
    Real(f64),
    Boolean(bool),
    Character(char),
    String(String),
    Symbol(String),
    /// The tail is what follows a dot, and is never a list itself.
    List {
        items: Vec<Datum>,
        tail: Option<Box<Datum>>,
    },
    /// A mistake whose end is clear, such as `1/3`. It is reported when the datum is used.
    Refused(Diagnostic),
}

impl Datum {
    pub fn symbol(&self) -> Option<&str> {
        match &self.shape {
            Shape::Symbol(name) => Some(name),
            _ => None,
        }
    }

    /// The items of a proper list.
    pub fn list(&self) -> Option<&[Datum]> {
        match &self.shape {
            Shape::List { items, tail: None } => Some(items),
            _ => None,
        }
    }

    /// The symbol that a proper list starts with.
    pub fn head(&self) -> Option<&str> {
        self.list()?.first()?.symbol()
    }

    /// The items of a proper list after the first.
    pub fn operands(&self) -> &[Datum] {
        self.list().and_then(|items| items.get(1..)).unwrap_or_default()
    }
}
