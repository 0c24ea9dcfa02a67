//! The Turner compiler: source, to core, to combinator terms, to a graph of cells.

use std::sync::Arc;

use super::combinators::graph::{self, Graph};
use super::combinators::{abstraction, constants};
use super::core::{effects, lower};
use super::haskell::desugar::{self, Main};
use super::haskell::{misspelling, parse};
use super::target::Target;
use crate::text::{Result, Source};

/// What to compile.
#[derive(Clone, Debug)]
pub enum Text {
    /// A file, and an expression to take the place of its `main`. Either may be missing.
    Haskell(Option<Arc<Source>>, Option<Arc<Source>>),
    LazyK(Arc<Source>),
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
