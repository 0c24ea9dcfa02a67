//! Type inference, by the rules of the Definition. It resolves names on the way.

mod advice;
mod declaration;
mod environment;
mod expression;
mod initial;
mod matching;
mod names;
mod pattern;
mod printing;
mod results;
mod sharing;
mod signature;
mod type_declaration;
mod unresolved;
mod values;

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

pub use environment::Environment;
use environment::TypeName;
pub use names::no_reals;
pub use results::Answer;
use unresolved::Unresolved;

use super::ast::{self, Name};
use super::parse::{self, Fixities};
use super::typed::{Declaration, Variables};
use super::types::{MAX_STEPS, Printer, Tycon, Type, Types};
use crate::arch::Width;
use crate::text::{Diagnostic, Result, Source, Span, grouped};

/// Each `val` can double the size of a type, so a short program can make a huge one.
const MAX_TYPE_NODES: usize = 50_000;
/// Adding a name to an environment takes about as long as visiting so many parts of a type.
const STEPS_FOR_A_NAME: usize = 50;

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
    unresolved: Unresolved,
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
            unresolved: Unresolved::default(),
        };
        checker.basis = checker.initial_environment();
        checker.basis_fixities = checker.read_basis(&super::basis::top_level())?;
        let scope = Scope { environment: checker.basis.clone(), fixities: checker.basis_fixities.clone() };
        Ok((checker, scope))
    }

    /// Adds a file to the Basis. This may come in the middle of the program's own inference.
    fn read_basis(&mut self, source: &Arc<Source>) -> Result<Fixities> {
        let level = std::mem::take(&mut self.types.level);
        let steps = self.types.steps;
        let unresolved = std::mem::take(&mut self.unresolved);
        let mut scope = Scope { environment: self.basis.clone(), fixities: self.basis_fixities.clone() };
        let mut declarations = Vec::new();
        let bound = self.program(source, &mut scope, &mut declarations)?;
        self.types.steps = steps;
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
        self.types.steps = 0;
        let mut all = Environment::default();
        for unit in parse::program(source, &mut scope.fixities)? {
            let bound = self.unit(&unit, &scope.environment, out).map_err(|error| error.at(&source.end()))?;
            scope.environment.extend(&bound);
            all.extend(&bound);
        }
        Ok(all)
    }

    /// Checks an expression, and adds the code that prints its value.
    pub fn printed_expression(&mut self, source: &Arc<Source>, scope: &Scope) -> Result<Declaration> {
        let mut checked = Vec::new();
        let unit = parse::expression(source, &scope.fixities)?;
        let bound = self.unit(&unit, &scope.environment, &mut checked)?;
        match (checked.pop(), bound.values.get("it")) {
            (Some(Declaration::Value { value, .. }), Some(it)) => {
                self.print(value, it.scheme, &scope.environment)
            }
            _ => unreachable!("no constructor can be named `it`"),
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
        self.unresolved = Unresolved::default();
        let bound = self.declarations(unit, outer, out)?;
        self.resolve()?;
        self.check_steps()?;
        Ok(bound)
    }

    fn show(&mut self, ty: Type) -> String {
        Printer::for_message(&mut self.types, &[ty]).show(ty)
    }

    /// Unifies the type that something has with the one that its place needs.
    fn agree(&mut self, span: &Span, found: Type, needed: Type, what: &str) -> Result<()> {
        let Err(clash) = self.types.unify(found, needed) else { return Ok(()) };
        self.check_steps().map_err(|error| error.at(span))?;
        Err(self.mismatch(span, found, needed, what, clash))
    }

    /// Makes a type, unless it turns out to be huge.
    fn bounded<T>(&mut self, span: &Span, make: impl FnOnce(&mut Self) -> T) -> Result<T> {
        let before = self.types.nodes();
        let made = make(self);
        if self.types.nodes() - before > MAX_TYPE_NODES {
            let error = span.error("this type is too large to check");
            return Err(error.help(format!("a type may have {} parts", grouped(MAX_TYPE_NODES as u64))));
        }
        self.check_steps().map_err(|error| error.at(span))?;
        Ok(made)
    }

    /// Counts the work of copying an environment's own names.
    fn count_names(&mut self, environment: &Environment) {
        self.types.steps += STEPS_FOR_A_NAME * environment.size();
    }

    fn check_steps(&self) -> Result<()> {
        if self.types.is_exhausted() {
            let limit = grouped(MAX_STEPS as u64);
            let error =
                Diagnostic::new(format!("checking the program's types takes more than {limit} steps"));
            return Err(error.help("make its largest types, structures and signatures smaller"));
        }
        Ok(())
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
