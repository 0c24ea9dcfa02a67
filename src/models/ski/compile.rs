//! The Turner compiler: source, to core, to combinator terms, to a graph of cells.

use std::sync::Arc;

use super::combinators::graph::{self, Graph};
use super::combinators::{abstraction, constants};
use super::core::{Node, Program, effects, lower};
use super::haskell::ast::{Expr, Module};
use super::haskell::check::{Checker, Trees, Verdict};
use super::haskell::desugar::{self, Invocation, Main, Room};
use super::haskell::merge::{self, Definitions};
use super::haskell::{fallback, misspelling, parse};
use super::target::Target;
use crate::arch::{Tag, Width};
use crate::machine::Rom;
use crate::text::{Diagnostic, Result, Source, Span, builtin};

/// A larger program needs the rest of the 16-bit machine for its heap.
const MAX_AMPLE_CELLS: usize = 6_000;

/// What roms/standard/big.s looks for, to take in its C for integers and for doubles.
pub const INTEGER_ROUTINE: &str = "integer_operation";
const REAL_ROUTINE: &str = "real_add";

/// What to compile.
#[derive(Clone, Debug)]
pub enum Text {
    /// A file, and an expression to take the place of its `main`. Either may be missing.
    Haskell(Option<Arc<Source>>, Option<Arc<Source>>),
    LazyK(Arc<Source>),
    /// What has been defined at a prompt, and an expression.
    Prompt(Vec<Definitions>, Option<Arc<Source>>),
}

/// Gives the ROM with some of its C functions linked in.
pub type Link<'a> = &'a mut dyn FnMut(&[String]) -> Result<Arc<Rom>>;

/// A program that has been read.
struct Parsed<'a> {
    prelude: Module,
    file: Module,
    expression: Option<Expr>,
    /// What is known of the expression's constructors and types.
    beside: Module,
    lazy_k: Option<Span>,
    is_flite_file: bool,
    invocation: &'a Invocation,
    target: &'a Target,
}

/// Why a program has not been compiled with types.
struct Refusal {
    error: Diagnostic,
    verdict: Verdict,
}

/// Compiles what `main` reaches or, if there is no `main`, all of the file.
pub fn compile(text: &Text, invocation: &Invocation, target: &Target, link: Link) -> Result<Graph> {
    // The parser's limit on nesting bounds the recursion over syntax trees, and this holds it.
    stacker::grow(256 << 20, || {
        let (file, expression, lazy_k) = match text {
            Text::Haskell(file, expression) => (file.as_ref(), expression.as_ref(), None),
            Text::Prompt(_, expression) => (None, expression.as_ref(), None),
            Text::LazyK(source) => (None, None, Some(source.span(0..0))),
        };
        let is_flite_file = file.is_some_and(|file| file.has_extension("fl"));
        let parse_file = if expression.is_some() { parse::module_for_expression } else { parse::module };
        let file = match text {
            Text::Prompt(definitions, _) => merge::merged(definitions)?,
            _ => file.map(parse_file).transpose()?.unwrap_or_default(),
        };
        let (expression, beside) = expression.map(parse::expression).transpose()?.unzip();
        let prelude = parse::module(&builtin::prelude())?;
        let beside = beside.unwrap_or_default();
        Parsed { prelude, file, expression, beside, lazy_k, is_flite_file, invocation, target }.compile(link)
    })
}

impl Parsed<'_> {
    fn own(&self) -> [&Module; 2] {
        [&self.file, &self.beside]
    }

    /// With types if it can be, and otherwise without. docs/haskell.md has the rules.
    fn compile(&self, link: Link) -> Result<Graph> {
        if self.lazy_k.is_some() || self.is_flite_file || !self.target.supports_types() {
            return self.untyped();
        }
        let has_main =
            self.expression.is_some() || self.file.declarations.names().any(|name| name.text() == "main");
        if self.file.in_braces {
            return self.untyped().or_else(|error| self.typed(link).map_err(|_| error));
        } else if !has_main && let Ok(graph) = self.untyped() {
            return Ok(graph);
        }
        let Refusal { error, verdict } = match self.typed(link) {
            Ok(graph) => return Ok(graph),
            Err(refusal) => refusal,
        };
        if verdict == Verdict::Refused || fallback::would_mislead(&self.prelude, self.own()) {
            return Err(error);
        }
        let Ok(mut graph) = self.untyped() else { return Err(error) };
        if verdict == Verdict::IllTyped {
            graph
                .warnings
                .push(error.help("so the program runs without types, and its integers are single words"));
        }
        Ok(graph)
    }

    fn untyped(&self) -> Result<Graph> {
        let main = self.expression.as_ref().map(Main::Expression).or(self.lazy_k.as_ref().map(Main::LazyK));
        let mut graph =
            self.lay_out(|room| desugar::untyped(&self.prelude, self.own(), main, self.target, room))?;
        graph.gives_status = self.lazy_k.is_some();
        graph.warnings =
            [self.file.warnings.clone(), misspelling::warnings(&self.prelude, self.own(), self.target)]
                .concat();
        Ok(graph)
    }

    fn typed(&self, link: Link) -> std::result::Result<Graph, Refusal> {
        let mut verdict = Verdict::IllTyped;
        let mut warnings = Vec::new();
        let graph = self.lay_out(|room| {
            let trees = Trees::default();
            let mut checker = Checker::new(&trees, &self.prelude, self.target);
            let entry = checker
                .program(self.own(), self.expression.as_ref())
                .inspect_err(|_| verdict = checker.verdict)?;
            warnings = checker.warnings();
            let mut program =
                desugar::typed(&self.prelude, checker, &entry, self.invocation, self.target, room)?;
            self.link_routines(&mut program, link)?;
            Ok(program)
        });
        match graph {
            Ok(graph) => Ok(Graph { warnings, ..graph }),
            Err(error) => Err(Refusal { error, verdict }),
        }
    }

    fn link_routines(&self, program: &mut Program, link: Link) -> Result<()> {
        let routines = program.numbers.as_ref().map_or(&[][..], |numbers| &numbers.routines);
        let mut wanted: Vec<String> = routines.iter().map(|(_, name)| name.clone()).collect();
        if wanted.iter().any(|name| name.starts_with("real_")) {
            wanted.push(REAL_ROUTINE.into());
        }
        wanted.push(INTEGER_ROUTINE.into());
        wanted.sort();
        wanted.dedup();
        let rom = link(&wanted)?;
        for (id, name) in routines {
            let address =
                rom.image.labels.iter().find(|(_, label)| label == name).map(|(address, _)| *address);
            let Some(address) = address.filter(|&address| self.target.width.tag(address) == Tag::Integer)
            else {
                let rom = &self.target.rom;
                return Err(Diagnostic::new(format!("the ROM `{rom}` has no `{name}` in its first half")));
            };
            program.core[*id] = Node::Word(address);
        }
        Ok(())
    }

    fn lay_out(&self, mut desugar: impl FnMut(Room) -> Result<Program>) -> Result<Graph> {
        let target = self.target;
        let mut lay_out = |room| {
            let mut program = desugar(room)?;
            effects::unshare(&mut program);
            lower::lower(&mut program, target);
            let terms = abstraction::abstract_all(&mut program, target)?;
            Result::Ok(graph::lay_out(program, &terms, target))
        };
        let graph = match lay_out(Room::Ample)? {
            graph if target.width != Width::W16 => graph?,
            Ok(graph) if graph.cells.len() <= MAX_AMPLE_CELLS => graph,
            _ => lay_out(Room::Tight)??,
        };
        Ok(Graph { constant: constants::constants(&graph, target), ..graph })
    }
}
