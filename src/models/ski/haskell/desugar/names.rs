//! What a name means. In order: a local variable, the program's definition, a constructor, a
//! combinator that the ROM or the microcode exports, the prelude's definition.

use std::collections::HashMap;

use super::{Desugarer, Local, Origin};
use crate::models::ski::combinator::Combinator;
use crate::models::ski::core::{Id, Node, Var};
use crate::models::ski::haskell::ast::{Fixity, Name, distinct, is_internal};
use crate::models::ski::haskell::subset::outside;
use crate::text::{Diagnostic, Result, Span};

/// What the standard ROM exports and the prelude does not define.
const PRIMITIVES: &str = "+ - * == < div mod quot rem .&. seq chr emit emitInt";
/// What Haskell has, and only types, classes or a real outside world could give.
const OUTSIDE: [(&str, &str); 3] = [
    (
        ">> >>= =<< return mapM mapM_ sequence sequence_ forM forM_ when unless fmap pure <$> <*> getLine getChar getContents \
      putChar readFile writeFile getArgs",
        "monads, and input or output but by print, putStr, putStrLn and interact, are",
    ),
    ("read reads toEnum minBound maxBound mempty", "functions that choose by their result's type are"),
    ("/ ** sqrt floor ceiling round truncate pi exp log sin cos realToFrac", "fractional numbers are"),
];

const MAX_MODULES_NAMED: usize = 3;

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

    /// A program that defines `*` anew keeps its fixity, unless it hides the old one as Haskell must.
    pub(super) fn fixity_in(&self, origin: Origin, name: &str) -> Fixity {
        let needs_no_hiding = matches!(name, "on" | "\\\\" | ".&.");
        let hidden = (self.imports_prelude || needs_no_hiding) && self.own(origin, name).is_some();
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
        if self.needs.missing.is_none() {
            let routine = describe_routine(name);
            let rom = &self.target.rom;
            let error = span.error(format!("this needs {routine}, which the ROM `{rom}` does not export"));
            self.needs.missing = Some(error.help("the standard ROM has all that the language needs"));
        }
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
        if let Some((_, what)) =
            OUTSIDE.iter().find(|(names, _)| names.split_whitespace().any(|it| it == text))
        {
            return outside(name, &format!("`{text}` is not defined: {what}"));
        }
        // `Prelude.+` has been read as a constructor and an operator.
        let word_before = name.source.text[..name.range.start].rsplit(|c: char| !c.is_alphanumeric()).next();
        if text.starts_with('.') && word_before.is_some_and(|word| word.starts_with(char::is_uppercase)) {
            return outside(name, "qualified names are");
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
        known.retain(|word| word.starts_with(char::is_alphabetic));
        let mut error = name.error(format!("`{text}` is not defined")).suggest(text, known);
        // It may only look like an operator that is, as a dash looks like a minus.
        if let Some(c) = text.chars().find(|c| !c.is_ascii() && !c.is_alphanumeric()) {
            error = error.help(format!("`{c}` is U+{:04X}, which is not ASCII", u32::from(c)));
        }
        for module in self.foreign.iter().take(MAX_MODULES_NAMED) {
            let module = module.text();
            error = error.help(format!("nothing comes from `import {module}`, which is outside the subset"));
        }
        error
    }
}
