//! Names that look misspelled. Without types a constructor draws only a warning, since F-lite declares none.

use std::collections::HashSet;

use indexmap::IndexMap;

use super::ast::{Mention, Module, Name, Pattern, PatternKind, is_internal, split_name};
use crate::models::ski::target::Target;
use crate::text::{Diagnostic, suggestion};

/// Each suspect is compared with every declared name, so only the first ones are.
const MAX_SUSPECTS: usize = 100;
/// Shorter names of the prelude's, such as `LT`, are close to too many others.
const MIN_PRELUDE_LETTERS: usize = 4;

/// How a program uses a constructor.
struct Uses<'a> {
    first: &'a Name,
    /// A pattern is first read as an expression, so this counts the patterns too.
    mentions: usize,
    patterns: usize,
}

/// `kind` stands before the name, as "the type ".
pub fn not_defined(name: &Name, kind: &str, mut known: Vec<&str>) -> Diagnostic {
    let text = name.text();
    known.retain(|word| word.starts_with(char::is_alphabetic));
    let error = name.error(format!("{kind}`{text}` is not defined")).suggest(split_name(text).1, known);
    // It may only look like an operator that is, as a dash looks like a minus.
    match text.chars().find(|c| !c.is_ascii() && !c.is_alphanumeric()) {
        Some(c) => error.help(format!("`{c}` is U+{:04X}, which is not ASCII", u32::from(c))),
        None => error,
    }
}

/// A suspect is undeclared, close to a declared name, and either never built or never matched.
pub fn warnings(prelude: &Module, own: [&Module; 2], target: &Target) -> Vec<Diagnostic> {
    let mut known: HashSet<&str> = own.into_iter().chain([prelude]).flat_map(declared).collect();
    known.extend(["False", "True", "Nil", "Cons", ":"]);
    let suspects = uses(own).filter(|uses| {
        let text = uses.first.text();
        let is_one_sided = uses.patterns == 0 || uses.patterns == uses.mentions;
        is_one_sided && !known.contains(text) && !target.knows(text)
    });
    let mut warnings = capitalised_definitions(own[0], &known);
    warnings.extend(suspects.take(MAX_SUSPECTS).filter_map(|uses| misspelled(uses.first, prelude, own)));
    warnings
}

fn uses(own: [&Module; 2]) -> impl Iterator<Item = Uses<'_>> {
    let mut all: IndexMap<&str, Uses> = IndexMap::new();
    for Mention { name, .. } in own.iter().flat_map(|module| &module.applied) {
        all.entry(name.text()).or_insert(Uses { first: name, mentions: 0, patterns: 0 }).mentions += 1;
    }
    for Mention { name, .. } in own.iter().flat_map(|module| &module.matched) {
        all.entry(name.text()).or_insert(Uses { first: name, mentions: 1, patterns: 0 }).patterns += 1;
    }
    all.into_values()
}

fn misspelled(name: &Name, prelude: &Module, own: [&Module; 2]) -> Option<Diagnostic> {
    let mut candidates: Vec<&str> = own.into_iter().flat_map(declared).collect();
    // F-lite declares nothing, so there `TRUE` and `Tree` are no likelier to be slips than any name.
    let is_flite = own[0].in_braces || name.source.name.ends_with(".fl");
    if !is_flite {
        let built_in = declared(prelude).chain(["False", "True"]);
        candidates.extend(built_in.filter(|it| it.len() >= MIN_PRELUDE_LETTERS && !is_internal(it)));
    }
    let close = suggestion(name.text(), candidates)?;
    let warning = name.error(format!("`{}` is not declared, so it is a new constructor", name.text()));
    Some(warning.help(format!("did you mean `{close}`? If not, declare it with `data`")))
}

/// `Fac n = ...` is a pattern binding. Each name is warned of once.
fn capitalised_definitions(file: &Module, known: &HashSet<&str>) -> Vec<Diagnostic> {
    let mut warned = HashSet::new();
    let mut warnings = Vec::new();
    for (Pattern { span, kind }, _) in &file.declarations.patterns {
        let name = span.text();
        let is_undeclared = matches!(kind, PatternKind::Constructor(_)) && !known.contains(name);
        if is_undeclared && warnings.len() < MAX_SUSPECTS && warned.insert(name) {
            let warning =
                span.error(format!("this matches an undeclared constructor, and does not define `{name}`"));
            warnings.push(warning.help("the name of a function or a value starts in lower case"));
        }
    }
    warnings
}

pub fn declared(module: &Module) -> impl Iterator<Item = &str> {
    module.types.iter().flat_map(|it| &it.constructors).map(|it| it.name.text())
}
