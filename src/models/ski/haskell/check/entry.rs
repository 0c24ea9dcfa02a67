//! Checks a whole program, and decides by the type of `main` how it is run.

use super::expression::Inferred;
use super::tables::{Definition, Scope};
use super::types::{FUNCTION, Node, Ty};
use super::{Checker, Verdict};
use crate::models::ski::haskell::ast::{Expr, Module, ValueId};
use crate::models::ski::haskell::library::BASE;
use crate::text::{Result, Span};

/// What is to be loaded.
#[derive(Default)]
pub struct Entry {
    /// The file's `main`, or the expression that takes its place.
    pub main: Option<Expr>,
    pub is_expression: bool,
    /// The function that runs it. The ROM itself takes an integer, a truth value or a function.
    pub runner: Option<Expr>,
    /// Whether it is an integer, and so may be too large for the ROM to print.
    pub is_integer: bool,
    /// The file's functions and values.
    pub own: Vec<ValueId>,
}

impl<'a> Checker<'a> {
    /// `own` is the file, and what is known of an expression beside it.
    pub fn program(&mut self, own: [&'a Module; 2], expression: Option<&'a Expr>) -> Result<Entry> {
        self.library_modules(BASE)?;
        if let Some(error) = own[1].type_errors.first() {
            return Err(error.clone());
        }
        let module = self.load(own[0], false)?;
        self.within(Scope { module, owner: None }, |this| {
            // An undeclared constructor tells that a program is not meant to have types, so it is looked for first.
            let checked = if own[0].replaced.is_empty() { own.as_slice() } else { &own[1..] };
            for mention in checked.iter().flat_map(|module| &module.applied) {
                this.value_named(&mention.name)?;
            }
            this.check_module()?;
            let mut entry = this.entry(expression)?;
            entry.own = own[0].declarations.names().filter_map(|name| this.own_value(name.text())).collect();
            this.choose_defaults()?;
            Ok(entry)
        })
    }

    fn entry(&mut self, expression: Option<&'a Expr>) -> Result<Entry> {
        let Inferred { expr, ty } = match (expression, self.own_value("main")) {
            (Some(expression), _) => self.infer(expression)?,
            (None, Some(main)) => self.use_of(main, &self.values[main.0].span.clone())?,
            (None, None) => return Ok(Entry::default()),
        };
        let span = &expr.span.clone();
        let mut entry = Entry { main: Some(expr), is_expression: expression.is_some(), ..Entry::default() };
        let io = self.base_constructor("IO");
        self.choose_io(ty, span)?;
        self.choose_defaults()?;
        match self.types.head(ty) {
            None | Some(FUNCTION) => {}
            Some(head) if head == self.base_constructor("Bool") => {}
            Some(head)
                if head == self.base_constructor("Int") || head == self.base_constructor("Integer") =>
            {
                entry.is_integer = true;
            }
            Some(head) if head == io => {
                let result = self.expect_applied(io, ty, span)?[0];
                let is_shown = entry.is_expression
                    && self.types.head(result).is_some_and(|it| self.data_types[it.0].name != "()");
                let shown = if is_shown { self.runner("primShowResult", ty, span).ok() } else { None };
                entry.runner = Some(shown.map_or_else(|| self.runner("primMain", ty, span), Ok)?);
            }
            Some(_) => {
                let runner = self.runner("primShowMain", ty, span);
                entry.runner = Some(runner.map_err(|error| self.judged(Verdict::Untyped, error))?);
            }
        }
        Ok(entry)
    }

    /// An action in any monad is one in IO.
    fn choose_io(&mut self, ty: Ty, span: &Span) -> Result<()> {
        if let Node::Apply(monad, _) = self.types.node(ty)
            && matches!(self.types.node(monad), Node::Unknown { .. })
        {
            self.expect_applied(self.base_constructor("IO"), ty, span)?;
        }
        Ok(())
    }

    /// The same for the current module's `main`, even if that is not what runs.
    pub(super) fn choose_io_for_main(&mut self) -> Result<()> {
        let Some(main) = self.own_value("main") else { return Ok(()) };
        let ty = self.scheme_of(main)?.body;
        self.choose_io(ty, &self.values[main.0].span.clone())
    }

    /// One of Base's functions, for an argument of some type.
    fn runner(&mut self, name: &str, argument: Ty, span: &Span) -> Result<Expr> {
        let runner = self.use_of(self.base_value(name), span)?;
        let result = self.unknown();
        let expected = self.types.function(&[argument], result);
        self.expect(runner.ty, expected, span)?;
        self.choose_defaults()?;
        Ok(runner.expr)
    }

    /// What a value is. One of the library's is checked now, if this is its first use.
    pub fn definition(&mut self, id: ValueId) -> Result<Definition<'a>> {
        let value = &self.values[id.0];
        let scope = value.scope;
        match value.definition {
            Definition::Selector(ty) if !self.data_types[ty.0].is_newtype => {
                self.values[id.0].definition = Definition::Unchecked(self.selector(ty, value.name)?);
            }
            Definition::Unchecked(_) => {}
            _ => return Ok(value.definition.clone()),
        }
        self.within(scope, |this| {
            this.check_value(id)?;
            this.choose_defaults()
        })?;
        Ok(self.values[id.0].definition.clone())
    }
}
