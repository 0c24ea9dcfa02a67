//! The whole way from Standard ML to instructions. A file goes it once, and a prompt for each item.

use std::collections::{HashMap, HashSet};

use super::code::real::{self, Homes};
use super::code::{Code, Label, Linker, simple};
use super::lambda::{Statement, Terms, Uses};
use super::lower::{Alias, Lowerer};
use super::sml::check::{Checker, Scope};
use super::sml::typed::{Declaration, Variable};
use crate::arch::Width;
use crate::models::options::Translation;
use crate::text::{Diagnostic, Result, Span};

pub struct Compiler {
    pub checker: Checker,
    pub code: Code,
    pub warnings: Vec<Diagnostic>,
    /// The definitions of the Basis that nothing has needed yet.
    pub library: Vec<Statement>,
    translation: Translation,
    terms: Terms,
    aliases: HashMap<Variable, Alias>,
    homes: Homes,
}

impl Compiler {
    /// Also gives the scope in which a program starts.
    pub fn new(width: Width, translation: Translation) -> Result<(Self, Scope)> {
        let (checker, scope) = Checker::new(width)?;
        let compiler = Self {
            checker,
            code: Code::default(),
            warnings: Vec::new(),
            library: Vec::new(),
            translation,
            terms: Terms::default(),
            aliases: HashMap::new(),
            homes: Homes::new(),
        };
        Ok((compiler, scope))
    }

    fn lower(&mut self, declarations: &[Declaration]) -> Vec<Statement> {
        let mut lowerer = Lowerer {
            types: &self.checker.types,
            variables: &mut self.checker.variables,
            terms: &mut self.terms,
            aliases: &mut self.aliases,
            warnings: &mut self.warnings,
            translation: self.translation,
        };
        lowerer.top_level(declarations)
    }

    /// Lowers what the checker has read of the Basis since the last time.
    pub fn take_in_basis(&mut self) {
        let declarations = std::mem::take(&mut self.checker.library);
        let statements = self.lower(&declarations);
        self.library.extend(statements);
    }

    /// Writes the code for some declarations, after that of the Basis which they need. Returns its start.
    pub fn translate(&mut self, declarations: &[Declaration], end: &Span) -> Label {
        self.take_in_basis();
        let own = self.lower(declarations);
        let mut statements = self.take_needed(&own);
        statements.extend(own);
        let variables = &self.checker.variables;
        self.code.items.clear();
        if self.translation == Translation::Simple {
            simple::translate(&statements, &self.terms, variables, &mut self.code, end)
        } else {
            real::translate(&statements, &self.terms, variables, &mut self.code, &mut self.homes, end)
        }
    }

    fn take_needed(&mut self, own: &[Statement]) -> Vec<Statement> {
        let mut uses = Uses::default();
        for term in own.iter().flat_map(Statement::terms) {
            uses.add(&self.terms, term);
        }
        let mut needed = HashSet::new();
        for (position, statement) in self.library.iter().enumerate().rev() {
            if statement.defined().into_iter().any(|variable| uses.is_used(variable)) {
                needed.insert(position);
                statement.terms().into_iter().for_each(|term| uses.add(&self.terms, term));
            }
        }
        let mut taken = Vec::new();
        for (position, statement) in std::mem::take(&mut self.library).into_iter().enumerate() {
            if needed.contains(&position) { taken.push(statement) } else { self.library.push(statement) }
        }
        taken
    }

    pub fn link(&mut self, linker: &mut Linker, entry: Label) -> Result<()> {
        linker.link(&self.code, entry, &mut self.terms.constants, &self.checker.variables)
    }
}
