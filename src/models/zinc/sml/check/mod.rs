//! Type inference, by the rules of the Definition. It resolves names on the way.

mod declaration;
mod environment;
mod expression;
mod initial;
mod matching;
mod names;
mod pattern;
mod printing;
mod results;
mod signature;
mod type_declaration;

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

pub use environment::Environment;
use environment::TypeName;
pub use names::no_reals;
pub use results::Answer;

use super::ast::{self, Name};
use super::parse::{self, Fixities};
use super::typed::{Declaration, Variables};
use super::types::{Clash, Printer, Tycon, Type, Types};
use crate::arch::Width;
use crate::text::{Result, Source, Span};

/// Each `val` can double the size of a type, so a short program can make a huge one.
const MAX_TYPE_NODES: usize = 50_000;
const MAX_NODES: usize = 1 << 24;

pub struct Checker {
    pub types: Types,
    pub variables: Variables,
    /// The declarations of the Basis that have been checked, for the caller to take.
    pub library: Vec<Declaration>,
    width: Width,
    /// The top level of the Basis, and those of its structures that have been needed.
    basis: Environment,
    basis_fixities: Fixities,
    /// Those whose constructors a printed value may show.
    datatypes: HashMap<Tycon, TypeName>,
    /// The overloaded operands and open records of the present unit.
    unresolved: Vec<(Type, Span)>,
}

/// All that the text so far means to the text after it.
#[derive(Clone)]
pub struct Scope {
    pub environment: Environment,
    pub fixities: Fixities,
}

impl Checker {
    /// Also gives the scope in which a program starts.
    pub fn new(width: Width) -> Result<(Self, Scope)> {
        let mut checker = Self {
            types: Types::default(),
            variables: Variables::default(),
            library: Vec::new(),
            width,
            basis: Environment::default(),
            basis_fixities: Fixities::default(),
            datatypes: HashMap::new(),
            unresolved: Vec::new(),
        };
        checker.basis = checker.initial_environment();
        checker.basis_fixities = checker.read_basis(&super::basis::top_level())?;
        let scope = Scope { environment: checker.basis.clone(), fixities: checker.basis_fixities.clone() };
        Ok((checker, scope))
    }

    /// Adds a file to the Basis. This may come in the middle of the program's own inference.
    fn read_basis(&mut self, source: &Arc<Source>) -> Result<Fixities> {
        let level = std::mem::take(&mut self.types.level);
        let unresolved = std::mem::take(&mut self.unresolved);
        let mut scope = Scope { environment: self.basis.clone(), fixities: self.basis_fixities.clone() };
        let mut declarations = Vec::new();
        let bound = self.program(source, &mut scope, &mut declarations)?;
        self.basis.extend(&bound);
        self.library.extend(declarations);
        self.types.level = level;
        self.unresolved = unresolved;
        Ok(scope.fixities)
    }

    /// Returns what it binds, which `scope` takes in too.
    pub fn program(
        &mut self,
        source: &Arc<Source>,
        scope: &mut Scope,
        out: &mut Vec<Declaration>,
    ) -> Result<Environment> {
        let mut all = Environment::default();
        for unit in parse::program(source, &mut scope.fixities)? {
            let bound = self.unit(&unit, &scope.environment, out)?;
            scope.environment.extend(&bound);
            all.extend(&bound);
        }
        Ok(all)
    }

    /// Checks an expression, and adds the code that prints its value.
    pub fn printed_expression(&mut self, source: &Arc<Source>, scope: &Scope) -> Result<Declaration> {
        let mut checked = Vec::new();
        let bound =
            self.unit(&parse::expression(source, &scope.fixities)?, &scope.environment, &mut checked)?;
        match (checked.pop(), bound.values.get("it")) {
            (Some(Declaration::Value { value, .. }), Some(it)) => {
                self.print(value, it.scheme, &scope.environment)
            }
            _ => Err(source.span(0..0).error("`it` is a constructor, so it cannot hold this value")),
        }
    }

    fn unit(
        &mut self,
        unit: &ast::Unit,
        outer: &Environment,
        out: &mut Vec<Declaration>,
    ) -> Result<Environment> {
        // At a prompt, an error may have left these in the middle of a unit.
        self.types.level = 0;
        self.unresolved.clear();
        let bound = self.declarations(unit, outer, out)?;
        for (ty, span) in std::mem::take(&mut self.unresolved) {
            if !self.types.resolve(ty) {
                let known = self.show(ty);
                let error =
                    span.error(format!("this record's fields are not all known: it has type {known}"));
                return Err(error.help("give it a type, as in `fun first (p : int * int) = #1 p`"));
            }
        }
        Ok(bound)
    }

    fn show(&mut self, ty: Type) -> String {
        Printer::for_message(&mut self.types, &[ty]).show(ty)
    }

    /// Unifies the type that something has with the one that its place needs.
    fn agree(&mut self, span: &Span, found: Type, needed: Type, what: &str) -> Result<()> {
        let Err(clash) = self.types.unify(found, needed) else { return Ok(()) };
        let is_real = matches!(clash, Clash::NoEquality(part) if self.types.head(part) == Some(Tycon::REAL));
        let mut printer = Printer::for_message(&mut self.types, &[found, needed]);
        let found = printer.show(found);
        let needed = printer.show(needed);
        let error = span.error(format!("type error: {what} has type {found}, but {needed} is needed"));
        Err(match clash {
            Clash::Different if found == needed => error.help("two different types have the same name"),
            Clash::Different => error,
            Clash::Circular => error.help("a type cannot contain itself"),
            Clash::NoEquality(_) if is_real => error.help("real does not admit equality; use Real.=="),
            Clash::NoEquality(part) => error.help(format!("{} does not admit equality", printer.show(part))),
        })
    }

    /// Makes a type, unless it turns out to be huge.
    fn bounded<T>(&mut self, span: &Span, make: impl FnOnce(&mut Self) -> T) -> Result<T> {
        let before = self.types.nodes();
        let made = make(self);
        if self.types.nodes() - before > MAX_TYPE_NODES || self.types.nodes() > MAX_NODES {
            return Err(span.error("this type is too large to check").help("a type may have 50,000 parts"));
        }
        Ok(made)
    }
}

/// Refuses names that one declaration or pattern binds, if two are the same.
fn check_distinct<'a>(names: impl IntoIterator<Item = &'a Name>) -> Result<()> {
    let mut seen = HashSet::new();
    match names.into_iter().find(|name| !seen.insert(&name.text)) {
        Some(name) => Err(name.span.error(format!("`{}` is bound twice here", name.text))),
        None => Ok(()),
    }
}
