//! What a name means. In order: a local variable, the program's definition, a combinator that the
//! ROM or the microcode exports, the prelude's definition.

use std::collections::HashMap;

use super::{Desugarer, Origin};
use crate::compiler::ast::Name;
use crate::compiler::core::{Id, Node, Var};
use crate::text::{Diagnostic, Result, Span};

pub fn distinct<'a>(names: impl IntoIterator<Item = &'a Name>) -> Result<()> {
    let mut seen = HashMap::new();
    for name in names.into_iter().filter(|name| name.text() != "_") {
        if let Some(first) = seen.insert(name.text(), name) {
            return Err(name.error(format!(
                "`{}` is already defined, on line {}",
                name.text(),
                first.line()
            )));
        }
    }
    Ok(())
}

impl<'a> Desugarer<'a> {
    /// Translates something with new variables in scope.
    pub(super) fn with_variables<T>(
        &mut self,
        names: &[&'a Name],
        inner: impl FnOnce(&mut Self, &[Var]) -> Result<T>,
    ) -> Result<T> {
        distinct(names.iter().copied())?;
        let vars: Vec<Var> = names.iter().map(|_| self.core.fresh()).collect();
        for (name, &var) in names.iter().zip(&vars) {
            self.locals.entry(name.text()).or_default().push(var);
        }
        let translated = inner(self, &vars)?;
        for name in names {
            self.locals.entry(name.text()).or_default().pop();
        }
        Ok(translated)
    }

    pub(super) fn name(&mut self, name: &Name) -> Result<Id> {
        let text = name.text();
        if let Some(&var) = self.locals.get(text).and_then(|vars| vars.last()) {
            return Ok(self.core.add(Node::Var(var)));
        }
        if self.origin == Origin::Prelude {
            return Ok(self.built_in(text, name));
        }
        match self.globals.get(&(Origin::Program, text)) {
            Some(&global) => Ok(self.global(global, name)),
            None => self.library(text, name).ok_or_else(|| self.undefined(name)),
        }
    }

    /// A function that syntax stands for, whatever the program has called by its name.
    pub(super) fn built_in(&mut self, name: &str, span: &Span) -> Id {
        self.library(name, span).unwrap_or_else(|| {
            let message = format!("this needs `{name}`, which the ROM `{}` does not export", self.target.rom);
            self.needs.missing.get_or_insert_with(|| span.error(message));
            self.core.add(Node::Word(0))
        })
    }

    fn library(&mut self, name: &str, span: &Span) -> Option<Id> {
        // The paper calls its test for equality `=`.
        let code = self.target.code(name).or_else(|| self.target.code("=").filter(|_| name == "=="));
        match code {
            Some(code) => Some(self.core.add(Node::Word(code))),
            None => {
                self.globals.get(&(Origin::Prelude, name)).copied().map(|global| self.global(global, span))
            }
        }
    }

    fn global(&mut self, global: usize, span: &Span) -> Id {
        self.needs.globals.push((global, span.clone()));
        self.core.add(Node::Global(global))
    }

    fn undefined(&self, name: &Name) -> Diagnostic {
        let locals = self.locals.iter().filter(|(_, vars)| !vars.is_empty()).map(|(name, _)| *name);
        let globals = self.globals.keys().map(|(_, name)| *name);
        let exports = self.target.exports.iter().map(|export| export.name.as_str());
        let words =
            locals.chain(globals).chain(exports).filter(|known| known.starts_with(char::is_alphabetic));
        name.error(format!("`{}` is not defined", name.text())).suggest(name.text(), words)
    }
}
