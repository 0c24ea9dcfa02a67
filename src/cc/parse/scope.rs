//! What names mean, block by block.

use std::collections::HashMap;
use std::rc::Rc;

use super::Parser;
use crate::arch::Word;
use crate::cc::preprocess::Token;
use crate::cc::types::Type;
use crate::text::{Diagnostic, Result, Span, builtin};

#[derive(Clone)]
pub enum Meaning {
    Local(usize),
    Global(usize),
    Enumerator(Word),
    Typedef(Type),
}

pub struct Declared {
    meaning: Meaning,
    span: Span,
}

#[derive(Default)]
pub struct Scope {
    names: HashMap<Rc<str>, Declared>,
    /// The names after `struct`, `union` and `enum`.
    pub tags: HashMap<Rc<str>, Type>,
}

impl Parser<'_> {
    pub fn meaning(&self, name: &str) -> Option<&Meaning> {
        self.scopes.iter().rev().find_map(|scope| Some(&scope.names.get(name)?.meaning))
    }

    pub fn innermost(&mut self) -> &mut Scope {
        self.scopes.last_mut().expect("the file's scope is never left")
    }

    pub fn scoped<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.scopes.push(Scope::default());
        let result = read(self);
        self.scopes.pop();
        result
    }

    pub fn declare(&mut self, name: &Token, meaning: Meaning) -> Result<()> {
        let names = &mut self.innermost().names;
        let Some(first) = names.get(&name.text) else {
            names.insert(Rc::clone(&name.text), Declared { meaning, span: name.span.clone() });
            return Ok(());
        };
        match (&first.meaning, &meaning) {
            (Meaning::Global(a), Meaning::Global(b)) if a == b => Ok(()),
            (Meaning::Typedef(a), Meaning::Typedef(b)) if a.matches(b) => Ok(()),
            _ => Err(name.span.error(format!(
                "`{}` is already declared, at {}",
                name.text,
                first.span.place()
            ))),
        }
    }

    pub fn undeclared(&self, name: &Token) -> Diagnostic {
        let error = name.span.error(format!("`{}` is not declared", name.text));
        if let Some(header) = header_with(&name.text) {
            return error.help(format!("add `#include <{header}>`"));
        }
        let known = self.scopes.iter().flat_map(|scope| scope.names.keys());
        let error = error.suggest(&name.text, known);
        let is_below = |row: &[Token]| {
            (self.starts_type(&row[0]) || row[0].is("*")) && row[1].is(&name.text) && row[2].is("(")
        };
        if self.tokens[self.position..].windows(3).any(is_below) {
            return error.help("a function must be declared above its first use");
        }
        error
    }
}

/// The built-in header that defines a name.
pub fn header_with(name: &str) -> Option<&'static str> {
    let defines = |line: &str| {
        let words: Vec<&str> =
            line.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty()).collect();
        match words[..] {
            ["define", defined, ..] | ["typedef", .., defined] => defined == name && !line.starts_with(' '),
            _ => {
                line.starts_with(char::is_alphabetic)
                    && words.contains(&name)
                    && line.contains(&format!("{name}("))
            }
        }
    };
    builtin::FILES.iter().find_map(|(path, text)| {
        path.strip_prefix("roms/runtime/include/").filter(|_| text.lines().any(defines))
    })
}
