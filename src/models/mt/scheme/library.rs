//! The procedures that are written in Scheme. Only those that a program reaches are compiled.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::datum::{Datum, Shape};
use super::reader;
use crate::text::builtin;

const FILES: [&str; 4] = ["control.scm", "numbers.scm", "lists.scm", "text.scm"];

/// Each name's `define` form.
static DEFINITIONS: LazyLock<HashMap<String, Datum>> = LazyLock::new(|| {
    let mut definitions = HashMap::new();
    for file in FILES {
        let source = builtin::file(&format!("mt/library/{file}")).expect("the library is built in");
        for form in reader::read(&source).expect("the library is well formed") {
            let name = match &form.operands()[0].shape {
                Shape::List { items, .. } => &items[0],
                _ => &form.operands()[0],
            };
            definitions.insert(name.span.text().to_owned(), form);
        }
    }
    definitions
});

pub fn definition(name: &str) -> Option<&'static Datum> {
    DEFINITIONS.get(name)
}

/// The name that `(define call-it name)` makes another for, or else the name itself.
pub fn original(name: &str) -> &str {
    match definition(name).map(Datum::operands) {
        Some([alias, original]) if alias.symbol().is_some() => original.span.text(),
        _ => name,
    }
}

pub fn names() -> impl Iterator<Item = &'static str> {
    DEFINITIONS.keys().map(String::as_str)
}

/// Programs cannot see such a name.
pub fn is_private(name: &str) -> bool {
    name.starts_with('%')
}

/// What a profile calls a procedure: `map` for `%map/2`.
pub fn plain_name(name: &str) -> &str {
    match name.strip_prefix('%') {
        Some(private) => private.split('/').next().unwrap_or(private),
        None => name,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::models::model::Input;
    use crate::models::mt::code::Line;
    use crate::text::Source;

    /// Nothing else would notice a misspelling in a procedure that no program has reached.
    #[test]
    fn every_procedure_is_reached_and_compiles() {
        let uses =
            |name| format!("{name} ({name}) ({name} 1) ({name} 1 2) ({name} 1 2 3) ({name} (/ 1 2))\n");
        let text: String = names().filter(|name| !is_private(name)).map(uses).collect();
        let source = Source::new("all.scm", &format!("{text} (receive () 1 2)"));
        let lines = super::super::compile(&Input { file: Some(source), ..Input::default() }).unwrap();
        for name in names().filter(|name| original(name) == *name) {
            let span = &DEFINITIONS[name].span;
            let is_it = |line: &Line| matches!(line, Line::Function(it) if it.span.place() == span.place());
            assert!(lines.iter().any(is_it), "{name} is never used");
        }
    }
}
