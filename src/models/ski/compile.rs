//! The Turner compiler: source, to core, to combinator terms, to a graph of cells.

use std::sync::Arc;

use super::combinator::Combinator;
use super::combinators::graph::{self, Graph};
use super::combinators::{abstraction, constants};
use super::core::{Node, Program, effects, lower};
use super::haskell::ast::{Expr, Module};
use super::haskell::check::{Checker, Trees, Verdict};
use super::haskell::desugar::{self, Invocation, Main, Room};
use super::haskell::merge::{self, Definitions};
use super::haskell::{fallback, misspelling, parse, preloaded};
use super::target::Target;
use crate::arch::{Tag, Width};
use crate::machine::Rom;
use crate::text::{Diagnostic, Result, Source, Span, with_room};

/// A larger program needs the rest of the 16-bit machine for its heap.
const MAX_AMPLE_CELLS: usize = 6_000;

/// What roms/standard/big.s looks for, to take in its C for integers and for doubles.
pub const INTEGER_ROUTINE: &str = "integer_operation";
const REAL_ROUTINE: &str = "real_add";

/// Every program with types gets these. Most want no more, and so their ROM is assembled only once.
const USUAL_ROUTINES: [&str; 3] = [INTEGER_ROUTINE, "integer_print", "integer_show"];

/// What to compile.
#[derive(Clone, Debug)]
pub enum Text {
    /// A file, and an expression to take the place of its `main`. Either may be missing.
    Haskell(Option<Arc<Source>>, Option<Arc<Source>>),
    LazyK(Arc<Source>),
    /// What has been defined at a prompt, and an expression.
    Prompt(Vec<Definitions>, Option<Arc<Source>>),
}

/// A ROM, and the machine that it makes.
pub struct Linked {
    pub target: Target,
    pub rom: Arc<Rom>,
}

/// Gives the ROM with some of its C functions linked in. The last one that is given is the one that runs.
pub type Link<'a> = &'a mut dyn FnMut(&[String]) -> Result<Linked>;

/// A program that has been read.
struct Parsed<'a> {
    file: Module,
    expression: Option<Expr>,
    /// What is known of the expression's constructors and types.
    beside: Module,
    lazy_k: Option<Span>,
    is_flite_file: bool,
    invocation: &'a Invocation,
}

/// Why a program has not been compiled with types.
struct Refusal {
    error: Diagnostic,
    verdict: Verdict,
}

/// Compiles what `main` reaches or, if there is no `main`, all of the file.
pub fn compile(text: &Text, invocation: &Invocation, link: Link) -> Result<Graph> {
    with_room(|| {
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

        let beside = beside.unwrap_or_default();
        Parsed { file, expression, beside, lazy_k, is_flite_file, invocation }.compile(link)
    })
}

impl Parsed<'_> {
    fn own(&self) -> [&Module; 2] {
        [&self.file, &self.beside]
    }

    /// With types if it can be, and otherwise without. docs/haskell.md has the rules.
    fn compile(&self, link: Link) -> Result<Graph> {
        if self.lazy_k.is_some() || self.is_flite_file {
            return self.untyped(link);
        }
        let has_main =
            self.expression.is_some() || self.file.declarations.names().any(|name| name.text() == "main");
        let is_flite = self.file.in_braces && !fallback::has_other_numbers(self.own());
        if (is_flite || !has_main)
            && let Ok(graph) = self.untyped(link)
        {
            return Ok(graph);
        }
        preloaded::start();
        let target = self.first_link(link)?.target;
        if !target.supports_types() {
            return self.untyped(link);
        }
        let prelude = preloaded::prelude()?;
        let Refusal { error, verdict } = match self.typed(prelude, &target, link) {
            Ok(graph) => return Ok(graph),
            Err(refusal) => refusal,
        };
        if self.file.in_braces && verdict == Verdict::Untyped {
            return self.untyped(link);
        } else if verdict == Verdict::Refused || fallback::would_mislead(prelude, self.own()) {
            return Err(error);
        }
        let Ok(mut graph) = self.untyped(link) else { return Err(error) };
        if verdict == Verdict::IllTyped {
            graph
                .warnings
                .push(error.help("so the program runs without types, and its integers are single words"));
        }
        Ok(graph)
    }

    /// The ROM that the program is likeliest to run on. A wrong guess only costs time.
    fn first_link(&self, link: Link) -> Result<Linked> {
        let mut mentions = self.own().into_iter().flat_map(|module| &module.applied);
        let has_combinator = mentions.any(|mention| Combinator::named(mention.name.text()).is_some());
        if !has_combinator && let Ok(linked) = link(&USUAL_ROUTINES.map(String::from)) {
            return Ok(linked);
        }
        link(&[])
    }

    fn untyped(&self, link: Link) -> Result<Graph> {
        let target = &link(&[])?.target;
        let prelude = preloaded::prelude()?;
        let main = self.expression.as_ref().map(Main::Expression).or(self.lazy_k.as_ref().map(Main::LazyK));
        let mut graph = lay_out(target, |room| desugar::untyped(prelude, self.own(), main, target, room))?;
        graph.gives_status = self.lazy_k.is_some();
        graph.warnings =
            [self.file.warnings.clone(), misspelling::warnings(prelude, self.own(), target)].concat();
        Ok(graph)
    }

    fn typed(&self, prelude: &Module, target: &Target, link: Link) -> std::result::Result<Graph, Refusal> {
        let mut verdict = Verdict::IllTyped;
        let mut warnings = Vec::new();
        let graph = lay_out(target, |room| {
            let trees = Trees::default();
            let mut checker = Checker::new(&trees, prelude, target);
            let entry = checker.program(self.own(), self.expression.as_ref()).inspect_err(|_| {
                let is_missed = checker.imported().any(|module| fallback::would_be_missed(prelude, module));
                verdict = if is_missed { Verdict::Refused } else { checker.verdict };
            })?;
            warnings = checker.warnings();
            let mut program = desugar::typed(prelude, checker, &entry, self.invocation, target, room)?;
            link_routines(&mut program, target, link)?;
            Ok(program)
        });
        match graph {
            Ok(graph) => Ok(Graph { warnings, ..graph }),
            Err(error) => Err(Refusal { error, verdict }),
        }
    }
}

fn link_routines(program: &mut Program, target: &Target, link: Link) -> Result<()> {
    let routines = program.numbers.as_ref().map_or(&[][..], |numbers| &numbers.routines);
    let mut wanted: Vec<String> = routines.iter().map(|(_, name)| name.clone()).collect();
    if wanted.iter().any(|name| name.starts_with("real_")) {
        wanted.push(REAL_ROUTINE.into());
    }
    wanted.extend(USUAL_ROUTINES.map(String::from));
    wanted.sort();
    wanted.dedup();
    let linked = link(&wanted)?;
    let rom = &target.rom;
    if linked.target.exports != target.exports || linked.target.base != target.base {
        let error =
            Diagnostic::new(format!("the combinators or the data of the ROM {rom} move when C is linked"));
        return Err(error.help("an `.ifwanted` before a combinator must not change the size of the code"));
    }
    for (id, name) in routines {
        let address =
            linked.rom.image.labels.iter().find(|(_, label)| label == name).map(|(address, _)| *address);
        let Some(address) = address.filter(|&address| target.width.tag(address) == Tag::Integer) else {
            return Err(Diagnostic::new(format!("the ROM `{rom}` has no `{name}` in its first half")));
        };
        program.core[*id] = Node::Word(address);
    }
    Ok(())
}

fn lay_out(target: &Target, mut desugar: impl FnMut(Room) -> Result<Program>) -> Result<Graph> {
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
