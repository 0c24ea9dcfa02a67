//! The Turner compiler: source, to core, to combinator terms, to a graph of cells.

use std::sync::Arc;

use super::combinators::graph::{self, Graph};
use super::combinators::{abstraction, constants};
use super::core::{effects, lower};
use super::haskell::desugar::{self, Main, Room};
use super::haskell::merge::{self, Definitions};
use super::haskell::{misspelling, parse};
use super::target::Target;
use crate::arch::Width;
use crate::text::{Result, Source};

/// A larger program needs the rest of the 16-bit machine for its heap.
const MAX_AMPLE_CELLS: usize = 6_000;

/// What to compile.
#[derive(Clone, Debug)]
pub enum Text {
    /// A file, and an expression to take the place of its `main`. Either may be missing.
    Haskell(Option<Arc<Source>>, Option<Arc<Source>>),
    LazyK(Arc<Source>),
    /// What has been defined at a prompt, and an expression.
    Prompt(Vec<Definitions>, Option<Arc<Source>>),
}

/// Compiles what `main` reaches or, if there is no `main`, all of the file.
pub fn compile(text: &Text, prelude: &Arc<Source>, target: &Target) -> Result<Graph> {
    // The parser's limit on nesting bounds the recursion over syntax trees, and this holds it.
    stacker::grow(256 << 20, || {
        let (file, expression, lazy_k) = match text {
            Text::Haskell(file, expression) => (file.as_ref(), expression.as_ref(), None),
            Text::Prompt(_, expression) => (None, expression.as_ref(), None),
            Text::LazyK(source) => (None, None, Some(source.span(0..0))),
        };
        let prelude = parse::module(prelude)?;
        let parse_file = if expression.is_some() { parse::module_for_expression } else { parse::module };
        let file = match text {
            Text::Prompt(definitions, _) => merge::merged(definitions)?,
            _ => file.map(parse_file).transpose()?.unwrap_or_default(),
        };
        let (expression, beside) = expression.map(parse::expression).transpose()?.unzip();
        let main = expression.as_ref().map(Main::Expression).or(lazy_k.as_ref().map(Main::LazyK));
        let own = [&file, &beside.unwrap_or_default()];
        let lay_out = |room| {
            let mut program = desugar::program(&prelude, own, main, target, room)?;
            effects::unshare(&mut program);
            lower::lower(&mut program, target);
            let terms = abstraction::abstract_all(&mut program, target)?;
            Result::Ok(graph::lay_out(program, &terms, target.width, target.base))
        };
        let graph = match lay_out(Room::Ample)? {
            graph if target.width != Width::W16 => graph?,
            Ok(graph) if graph.cells.len() <= MAX_AMPLE_CELLS => graph,
            _ => lay_out(Room::Tight)??,
        };
        Ok(Graph {
            gives_status: lazy_k.is_some(),
            constant: constants::constants(&graph, target),
            warnings: [file.warnings.clone(), misspelling::warnings(&prelude, own, target)].concat(),
            ..graph
        })
    })
}
