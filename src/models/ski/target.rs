//! The machine that a program is compiled for.

use super::combinator::Combinator;
use crate::arch::{Export, Width, Word};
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

    pub fn has_data(&self) -> bool {
        self.code("case").is_some()
    }
}
