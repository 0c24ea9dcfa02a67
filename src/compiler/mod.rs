//! The Turner compiler: source, to core, to combinator terms, to a graph of cells.

mod abstraction;
mod ast;
mod core;
mod desugar;
mod graph;
mod lex;
mod lower;
mod parse;

use std::sync::Arc;

pub use graph::{Definition, Graph};

use crate::arch::{Export, Width, Word};
use crate::text::{Result, Source};

/// The machine to compile for.
pub struct Target {
    pub width: Width,
    /// The ROM's combinators, and then the microcode's. The first of a name is used.
    pub exports: Vec<Export>,
    /// The ROM's name, for messages.
    pub rom: String,
}

impl Target {
    fn code(&self, name: &str) -> Option<Word> {
        self.exports.iter().find(|export| export.name == name).map(|export| export.code)
    }
}

/// What to compile.
#[derive(Clone, Copy)]
pub struct Sources<'a> {
    pub prelude: &'a Arc<Source>,
    pub file: Option<&'a Arc<Source>>,
    /// An expression to take the place of `main`.
    pub expression: Option<&'a Arc<Source>>,
}

/// Compiles what `main` reaches or, if there is no `main`, all of the file.
pub fn compile(sources: Sources, target: &Target) -> Result<Graph> {
    // The parser's limit on nesting bounds the recursion over syntax trees, and this holds it.
    stacker::grow(256 << 20, || {
        let prelude = parse::module(sources.prelude)?;
        let file = sources.file.map(parse::module).transpose()?.unwrap_or_default();
        let expression = sources.expression.map(parse::expression).transpose()?;
        let mut program = desugar::program(&prelude, &file, expression.as_ref(), target)?;
        lower::remove_lets(&mut program);
        let terms = abstraction::abstract_all(&program, target)?;
        graph::lay_out(&program, &terms, target.width)
    })
}
