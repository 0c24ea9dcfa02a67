//! Warns of constructors that look misspelled. They cannot be refused: F-lite declares none.

use std::collections::HashSet;

use indexmap::IndexMap;

use super::ast::{Module, Name, Pattern, PatternKind, is_internal};
use crate::models::ski::target::Target;
use crate::text::{Diagnostic, suggestion};

/// Each suspect is compared with every declared name, so only the first ones are.
const MAX_SUSPECTS: usize = 100;
/// Shorter names of the prelude's, such as `LT`, are close to too many others.
const MIN_PRELUDE_LETTERS: usize = 4;

/// A suspect is undeclared, close to a declared name, and either never built or never matched.
pub fn warnings(prelude: &Module, own: [&Module; 2], target: &Target) -> Vec<Diagnostic> {
    let known: HashSet<&str> = own.into_iter().chain([prelude]).flat_map(declared).collect();
    // A pattern is first read as an expression, so `applied` has every mention.
    let mut uses: IndexMap<&str, (&Name, usize, usize)> = IndexMap::new();
    for (name, _) in own.iter().flat_map(|module| &module.applied) {
        uses.entry(name.text()).or_insert((name, 0, 0)).1 += 1;
    }
    for (name, _) in own.iter().flat_map(|module| &module.matched) {
        uses.entry(name.text()).or_insert((name, 1, 0)).2 += 1;
    }
    let is_known = |text| known.contains(text) || matches!(text, "False" | "True" | "Nil" | "Cons" | ":");
    let suspects = uses.into_values().filter(|&(name, mentions, patterns)| {
        (patterns == 0 || patterns == mentions) && !is_known(name.text()) && !target.knows(name.text())
    });
    let warn = |(name, ..): (&Name, _, _)| {
        // F-lite declares nothing, so there `TRUE` and `Tree` are no likelier to be slips than any name.
        let is_flite = own[0].in_braces || name.source.name.ends_with(".fl");
        let built_in = declared(prelude).chain(["False", "True"]);
        let built_in = built_in.filter(|it| !is_flite && it.len() >= MIN_PRELUDE_LETTERS && !is_internal(it));
        let close = suggestion(name.text(), own.into_iter().flat_map(declared).chain(built_in))?;
        let warning = name.error(format!("`{}` is not declared, so it is a new constructor", name.text()));
        Some(warning.help(format!("did you mean `{close}`? If not, declare it with `data`")))
    };
    // `Fac n = ...` is a pattern binding. Each name is warned of once.
    let mut heads = HashSet::new();
    let capitalised = own[0].declarations.patterns.iter().map(|(pattern, _)| pattern).filter(|pattern| {
        let name = pattern.span.text();
        matches!(pattern.kind, PatternKind::Constructor(_)) && !is_known(name) && heads.insert(name)
    });
    let capitalised = capitalised.map(|Pattern { span, .. }| {
        let warning = span
            .error(format!("this matches an undeclared constructor, and does not define `{}`", span.text()));
        warning.help("the name of a function or a value starts in lower case")
    });
    capitalised.take(MAX_SUSPECTS).chain(suspects.take(MAX_SUSPECTS).filter_map(warn)).collect()
}

fn declared(module: &Module) -> impl Iterator<Item = &str> {
    module.types.iter().flat_map(|it| &it.constructors).map(|it| it.name.text())
}
