//! What the assembler needs of a compiler, in order to link its code.

use std::sync::Arc;

use crate::text::{Diagnostic, Result, Source, Span};

/// The C files that a source includes, and what the compiler has to know of the assembly around them.
pub struct Request {
    pub files: Vec<Arc<Source>>,
    /// Whether the ROM says `.provides signed`.
    pub is_signed: bool,
    /// Whether C is the whole program, and so starts from roms/runtime/start.s.
    pub is_program: bool,
}

/// Compiled code and data, of which only what is reached takes room.
pub trait Library {
    /// The assembly files that it needs.
    fn assembly(&self) -> Vec<Arc<Source>>;

    fn warnings(&self) -> Vec<Diagnostic>;

    /// These are always linked.
    fn combinators(&self) -> Vec<Section>;

    /// What assembly means by a name, in just this spelling.
    fn public(&self, name: &str) -> Option<Public>;

    /// What stands behind one of the library's own symbols. It is asked once for each.
    fn piece(&mut self, symbol: &str) -> Result<Option<Piece>>;
}

pub struct Public {
    pub symbol: String,
    pub span: Span,
}

pub enum Piece {
    Section(Section),
    /// A name that assembly has to define.
    Import {
        name: String,
        span: Span,
        missing: Diagnostic,
    },
}

/// Assembly that can stand anywhere in its area. Its first label is its only one that is not local.
pub struct Section {
    /// What messages and the debugger call that label.
    pub name: String,
    pub span: Span,
    pub area: Area,
    /// It takes no more.
    pub words: u32,
    pub lines: Vec<SectionLine>,
}

pub struct SectionLine {
    pub text: String,
    /// What it was compiled from.
    pub source: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Area {
    Rom,
    /// The part of ROM in which external combinators start.
    Combinators,
    Ram,
}
