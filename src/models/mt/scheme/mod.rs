//! The compiler from pure Scheme to the MT machine's instructions.

use super::code::Line;
use crate::models::model::Input;
use crate::models::session::Item;
use crate::text::{Diagnostic, Result};

/// The file's forms and then the expression, whose value is the program's. Without one, that is unspecified.
pub fn compile(_: &Input) -> Result<Vec<Line>> {
    Err(Diagnostic::new("not yet"))
}

/// Compiles a prompt's items, each of which may use the labels and the globals of those before it.
#[derive(Clone, Default)]
pub struct Toplevel {}

impl Toplevel {
    /// The length of the first datum in some lines, unless it needs more of them.
    pub fn item_length(_: &str) -> Option<usize> {
        None
    }

    /// The value is that of the last form, but unspecified for a file or a definition.
    pub fn compile(&mut self, _: &Item) -> Result<Vec<Line>> {
        Err(Diagnostic::new("not yet"))
    }
}
