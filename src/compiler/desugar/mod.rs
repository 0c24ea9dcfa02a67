//! From syntax to core: names are resolved, and everything else becomes application.

mod expression;
mod infix;
mod names;

use std::collections::HashMap;

use super::Target;
use super::ast::{Declarations, Expr, Function};
use super::core::{Core, Global, Id, Node, Program, Var};
use crate::text::{Diagnostic, Result, Span};

/// Where a definition was written, which decides what its names mean.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Origin {
    Program,
    Prelude,
}

#[derive(Clone, Copy)]
enum Body<'a> {
    Function(&'a Function),
    Main(&'a Expr),
}

/// A top-level definition. Its position among them is its number as a global.
struct Definition<'a> {
    name: &'a str,
    span: &'a Span,
    origin: Origin,
    body: Body<'a>,
    translation: Option<Translation>,
}

struct Translation {
    body: Id,
    needs: Needs,
}

/// What a definition needs if it is to be loaded.
#[derive(Default)]
struct Needs {
    /// Other globals, each with the place that uses it.
    globals: Vec<(usize, Span)>,
    /// Something that this machine does not have.
    missing: Option<Diagnostic>,
}

struct Desugarer<'a> {
    target: &'a Target,
    core: Core,
    definitions: Vec<Definition<'a>>,
    globals: HashMap<(Origin, &'a str), usize>,
    /// For each name, the variables that it has stood for, innermost last.
    locals: HashMap<&'a str, Vec<Var>>,
    origin: Origin,
    needs: Needs,
}

pub fn program<'a>(
    prelude: &'a Declarations,
    file: &'a Declarations,
    main: Option<&'a Expr>,
    target: &'a Target,
) -> Result<Program> {
    let (core, definitions, globals, locals, needs) = Default::default();
    let mut desugarer =
        Desugarer { target, core, definitions, globals, locals, origin: Origin::Program, needs };
    desugarer.declare(file, Origin::Program)?;
    if let Some(expr) = main {
        let (span, body) = (expression::place(expr), Body::Main(expr));
        desugarer.definitions.push(Definition {
            name: "main",
            span,
            origin: Origin::Program,
            body,
            translation: None,
        });
    }
    let own = desugarer.definitions.len();
    desugarer.declare(prelude, Origin::Prelude)?;
    // A mistake in the program is reported even where `main` does not reach it.
    (0..own).try_for_each(|global| desugarer.translate(global).map(drop))?;
    let main = main.map(|_| own - 1).or(desugarer.globals.get(&(Origin::Program, "main")).copied());
    let roots = main.map_or_else(|| (0..own).collect(), |main| vec![main]);
    desugarer.reach(&roots)?;

    let unreached = desugarer.core.add(Node::Word(0));
    let global = |definition: Definition| Global {
        name: definition.name.into(),
        span: definition.span.clone(),
        body: definition.translation.map_or(unreached, |translation| translation.body),
    };
    let globals = desugarer.definitions.into_iter().map(global).collect();
    Ok(Program { core: desugarer.core, globals, roots, has_main: main.is_some() })
}

impl<'a> Desugarer<'a> {
    fn declare(&mut self, declarations: &'a Declarations, origin: Origin) -> Result<()> {
        names::distinct(declarations.functions.iter().map(|function| &function.name))?;
        for function in &declarations.functions {
            let (span, body) = (&function.name, Body::Function(function));
            self.globals.insert((origin, span.text()), self.definitions.len());
            self.definitions.push(Definition { name: span.text(), span, origin, body, translation: None });
        }
        Ok(())
    }

    fn translate(&mut self, global: usize) -> Result<&mut Translation> {
        let translation = match self.definitions[global].translation.take() {
            Some(done) => done,
            None => {
                self.origin = self.definitions[global].origin;
                let body = match self.definitions[global].body {
                    Body::Function(function) => self.function(function)?,
                    Body::Main(expr) => self.expression(expr)?,
                };
                Translation { body, needs: std::mem::take(&mut self.needs) }
            }
        };
        Ok(self.definitions[global].translation.insert(translation))
    }

    /// Translates what the roots reach of the prelude, and checks that the machine can run it all.
    fn reach(&mut self, roots: &[usize]) -> Result<()> {
        // With each global goes the place in the program that leads to it.
        let mut waiting: Vec<(usize, Option<Span>)> = roots.iter().map(|&root| (root, None)).collect();
        while let Some((global, used_at)) = waiting.pop() {
            let needs = std::mem::take(&mut self.translate(global)?.needs);
            let used_at = used_at.filter(|_| self.definitions[global].origin == Origin::Prelude);
            if let Some(missing) = needs.missing {
                return Err(match used_at {
                    Some(span) => missing.moved_to(&span),
                    None => missing,
                });
            }
            waiting.extend(
                needs.globals.into_iter().map(|(global, span)| (global, used_at.clone().or(Some(span)))),
            );
        }
        Ok(())
    }
}
