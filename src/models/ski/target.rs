//! The machine that a program is compiled for.

use super::combinator::{Combinator, INT_OPERATIONS};
use crate::arch::{Export, Tag, Width, Word};
pub use crate::models::options::Algorithm;

pub struct Target {
    pub width: Width,
    /// The ROM's combinators, and then the microcode's. The first of a name is used.
    pub exports: Vec<Export>,
    pub signed: bool,
    /// Where the first cell goes.
    pub base: Word,
    pub algorithm: Algorithm,
    /// The ROM's name, for messages.
    pub rom: String,
    /// Whether the ROM has been linked with its routines for big numbers.
    pub has_big_numbers: bool,
    /// Whether it has the entries that microcode for Int hands over to.
    pub has_int_entries: bool,
}

impl Target {
    pub fn export(&self, name: &str) -> Option<&Export> {
        self.exports.iter().find(|export| export.name == name)
    }

    pub fn code(&self, name: &str) -> Option<Word> {
        self.export(name).map(|export| export.code)
    }

    /// Whether a name is a combinator's.
    pub fn knows(&self, name: &str) -> bool {
        self.code(name).is_some() || Combinator::named(name).is_some()
    }

    /// Whether a program with types can run on it.
    pub fn supports_types(&self) -> bool {
        self.code("primCall2").is_some()
    }

    /// The export that does an operation. Where the microcode has one only for Integer, an Int uses that too.
    pub fn int_operation<'n>(&self, name: &'n str) -> &'n str {
        let Some((_, shared)) = INT_OPERATIONS.iter().find(|(own, _)| *own == name) else { return name };
        let is_internal = |name| self.code(name).is_some_and(|code| self.width.tag(code) == Tag::Internal);
        let is_usable = if is_internal(name) { self.has_int_entries } else { !is_internal(shared) };
        if is_usable { name } else { shared }
    }

    pub fn has_data(&self) -> bool {
        self.code("case").is_some()
    }
}
