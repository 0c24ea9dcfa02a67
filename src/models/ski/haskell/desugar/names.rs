//! What a name means. In order: a local variable, the program's definition, a constructor, a
//! combinator that the ROM or the microcode exports, the prelude's definition.

use std::collections::HashMap;

use super::{Desugarer, Local, Origin};
use crate::models::ski::combinator::Combinator;
use crate::models::ski::core::{Id, Node, Var};
use crate::models::ski::haskell::ast::{Fixity, Name, distinct, is_internal, split_name};
use crate::models::ski::haskell::misspelling::not_defined;
use crate::models::ski::haskell::subset::{keeps_fixity, needs_types};
use crate::text::{Diagnostic, Result, Span};

/// What the standard ROM exports and the prelude does not define.
pub const PRIMITIVES: &str = "+ - * == < div mod quot rem .&. seq chr emit emitInt";
/// The commonest of what only a program with types has.
const TYPED: &str = ">> >>= =<< return mapM mapM_ sequence sequence_ forM forM_ when unless fmap pure <$> <*> \
                     getLine getChar getContents putChar getArgs read reads toEnum minBound maxBound mempty \
                     / ** sqrt floor ceiling round truncate pi exp log sin cos realToFrac";

/// Whether a hint may offer an export. Some are only for the compiler, as `case` and `"C -"` are.
fn is_offered(export: &str) -> bool {
    let is_syntax = matches!(export.trim_end_matches(char::is_numeric), "case" | "data" | "if");
    !is_internal(export) && !is_syntax && !export.contains(' ')
}

/// A routine of the ROM, as a message calls it.
fn describe_routine(name: &str) -> String {
    match name {
        "primNoMatch" => "a routine that reports a failed match".into(),
        "primError" => "a routine that reports an error".into(),
        "primRead" => "a routine that reads input".into(),
        "primEmitValue" => "a routine that prints a value".into(),
        "primExit" => "a routine that sets the exit status".into(),
        _ if is_internal(name) => "a routine that looks inside any value".into(),
        _ => format!("`{name}`"),
    }
}

impl<'a> Desugarer<'a> {
    /// Translates something with new variables in scope.
    pub(super) fn with_variables<T>(
        &mut self,
        scope: &[(&'a Name, Var)],
        fixities: &[(Name, Fixity)],
        inner: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        distinct(scope.iter().map(|(name, _)| *name))?;
        let fixities: HashMap<&str, Fixity> =
            fixities.iter().map(|(name, fixity)| (name.text(), *fixity)).collect();
        for &(name, var) in scope {
            let fixity = fixities.get(name.text()).copied().unwrap_or_default();
            self.locals.entry(name.text()).or_default().push(Local { var, fixity });
        }
        let translated = inner(self)?;
        for (name, _) in scope {
            self.locals.entry(name.text()).or_default().pop();
        }
        Ok(translated)
    }

    pub(super) fn local_named(&self, name: &str) -> Option<Local> {
        self.locals.get(name)?.last().copied()
    }

    fn own(&self, origin: Origin, name: &str) -> Option<usize> {
        match origin {
            Origin::Program => self.globals.get(&(origin, name)).copied(),
            Origin::Prelude => None,
        }
    }

    pub(super) fn is_shadowed(&self, name: &str) -> bool {
        self.local_named(name).is_some() || self.own(self.origin, name).is_some()
    }

    pub(super) fn fixity(&self, name: &str) -> Fixity {
        match self.local_named(name) {
            Some(local) => local.fixity,
            None => self.fixity_in(self.origin, name),
        }
    }

    pub(super) fn fixity_in(&self, origin: Origin, name: &str) -> Fixity {
        let hidden = !keeps_fixity(name, self.imports_prelude) && self.own(origin, name).is_some();
        let inherited = if hidden { None } else { self.fixities.get(&(Origin::Prelude, name)) };
        self.fixities.get(&(origin, name)).or(inherited).copied().unwrap_or_default()
    }

    pub(super) fn name(&mut self, name: &Name) -> Result<Id> {
        let text = name.text();
        if let Some(local) = self.local_named(text) {
            Ok(self.core.var(local.var))
        } else if let Some(global) = self.own(self.origin, text) {
            Ok(self.global(global, name))
        } else if let Some(number) = self.constructors.find(self.origin, text) {
            Ok(self.constructor(number, name))
        } else if self.origin == Origin::Prelude
            || self.target.knows(text)
            || PRIMITIVES.split(' ').any(|it| it == text)
        {
            Ok(self.built_in(text, name))
        } else {
            self.library(text, name).ok_or_else(|| self.undefined(name))
        }
    }

    /// A function that syntax stands for, whatever the program has called by its name.
    pub(super) fn built_in(&mut self, name: &str, span: &Span) -> Id {
        if let Some(found) = self.library(name, span) {
            return found;
        }
        let routine = describe_routine(name);
        let rom = &self.target.rom;
        let error = span.error(format!("this needs {routine}, which the ROM `{rom}` does not export"));
        self.missing(error.help("the standard ROM has all that the language needs"))
    }

    /// Stands for what the machine lacks. That is an error if the definition is loaded.
    pub(super) fn missing(&mut self, error: Diagnostic) -> Id {
        self.needs.missing.get_or_insert(error);
        self.core.word(0)
    }

    fn library(&mut self, name: &str, span: &Span) -> Option<Id> {
        self.needs.emits |= self.origin == Origin::Program && matches!(name, "emit" | "emitInt");
        self.needs.has_data |= name == "chr";
        // The paper calls its test for equality `=`.
        let exported = match name {
            "==" => self.target.code("==").or(self.target.code("=")),
            _ => self.target.code(name),
        };
        if let Some(code) = exported {
            return Some(self.core.word(code));
        }
        if let Some(global) = self.prelude_global(name) {
            let global = self.copy_for_caller(global, span);
            return Some(self.global(global, span));
        }
        let combinator = Combinator::named(name)?;
        Some(self.core.add(Node::Combinator(combinator)))
    }

    pub(super) fn global(&mut self, global: usize, span: &Span) -> Id {
        self.needs.globals.push((global, span.clone()));
        self.core.add(Node::Global(global))
    }

    pub(super) fn undefined(&self, name: &Name) -> Diagnostic {
        let text = name.text();
        if TYPED.split_whitespace().any(|typed| typed == text) || split_name(text).0.is_some() {
            return needs_types(name, &format!("`{text}`"));
        }
        let locals = self.locals.iter().filter(|(_, vars)| !vars.is_empty()).map(|(name, _)| *name);
        let mut known: Vec<&str> = locals.collect();
        for &(origin, global) in self.globals.keys() {
            if origin == Origin::Program || !is_internal(global) {
                known.push(global);
            }
        }
        let exports = self.target.exports.iter().map(|export| export.name.as_str());
        known.extend(exports.filter(|export| is_offered(export)));
        not_defined(name, "", known)
    }
}
