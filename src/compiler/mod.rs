//! The Turner compiler: source, to core, to combinator terms, to a graph of cells.

mod abstraction;
mod ast;
mod constants;
mod core;
mod desugar;
mod effects;
mod graph;
mod lazy_k;
mod lex;
mod lower;
mod misspelling;
mod parse;

use std::sync::Arc;

pub use abstraction::Algorithm;
pub use graph::{Definition, Graph, Role};

use crate::arch::{Export, Width, Word};
use crate::text::{Diagnostic, Result, Source, Span};
use desugar::Main;

const MAX_NESTING: usize = 10_000;

/// The machine to compile for.
pub struct Target {
    pub width: Width,
    /// The ROM's combinators, and then the microcode's. The first of a name is used.
    pub exports: Vec<Export>,
    pub signed: bool,
    pub algorithm: Algorithm,
    /// The ROM's name, for messages.
    pub rom: String,
}

impl Target {
    fn export(&self, name: &str) -> Option<&Export> {
        self.exports.iter().find(|export| export.name == name)
    }

    fn code(&self, name: &str) -> Option<Word> {
        self.export(name).map(|export| export.code)
    }

    /// Whether a name is a combinator's.
    fn knows(&self, name: &str) -> bool {
        self.code(name).is_some() || abstraction::Combinator::named(name).is_some()
    }

    fn has_data(&self) -> bool {
        self.code("case").is_some()
    }
}

/// What to compile.
#[derive(Clone, Debug)]
pub enum Text {
    /// A file, and an expression to take the place of its `main`. Either may be missing.
    Haskell(Option<Arc<Source>>, Option<Arc<Source>>),
    LazyK(Arc<Source>),
}

/// The error for a part of Haskell that the language lacks: "records are".
fn outside(span: &Span, what: &str) -> Diagnostic {
    span.error(format!("{what} outside the subset")).help("docs/language.md lists what is in it")
}

/// Compiles what `main` reaches or, if there is no `main`, all of the file.
pub fn compile(text: &Text, prelude: &Arc<Source>, target: &Target) -> Result<Graph> {
    // The parser's limit on nesting bounds the recursion over syntax trees, and this holds it.
    stacker::grow(256 << 20, || {
        let (file, expression, lazy_k) = match text {
            Text::Haskell(file, expression) => (file.as_ref(), expression.as_ref(), None),
            Text::LazyK(source) => (None, None, Some(source.span(0..0))),
        };
        let prelude = parse::module(prelude)?;
        let file = file.map(parse::module).transpose()?.unwrap_or_default();
        let (expression, beside) = expression.map(parse::expression).transpose()?.unzip();
        let main = expression.as_ref().map(Main::Expression).or(lazy_k.as_ref().map(Main::LazyK));
        let own = [&file, &beside.unwrap_or_default()];
        let mut program = desugar::program(&prelude, own, main, target)?;
        effects::unshare(&mut program);
        lower::lower(&mut program, target);
        let terms = abstraction::abstract_all(&mut program, target)?;
        let graph = graph::lay_out(program, &terms, target.width)?;
        Ok(Graph {
            gives_status: lazy_k.is_some(),
            constant: constants::constants(&graph, target),
            warnings: misspelling::warnings(&prelude, own, target),
            ..graph
        })
    })
}
