//! Makes one module of the definitions entered at a prompt. A later one takes the place of an earlier.

use std::collections::HashSet;
use std::sync::Arc;

use super::ast::{Equation, Instance, Module, Name, Pattern, PatternKind, Piece};
use super::parse;
use crate::text::{Result, Source};

/// One item, or a file.
#[derive(Clone, Debug)]
pub struct Definitions {
    pub source: Arc<Source>,
    pub is_file: bool,
    /// Whether nothing has been evaluated since the item before it. Then it may add an equation to that.
    pub follows_on: bool,
}

/// Whether some arguments could get past an equation.
fn may_fail(equation: &Equation) -> bool {
    let fits_all = |kind: &PatternKind| match kind {
        PatternKind::As(inner) => matches!(inner.kind, PatternKind::Wildcard),
        kind => matches!(kind, PatternKind::Wildcard | PatternKind::Lazy(_)),
    };
    let is_guarded = equation.rhs.guarded.iter().all(|(guard, _)| !guard.is_empty());
    is_guarded || !equation.patterns.iter().all(|pattern| fits_all(&pattern.kind))
}

pub fn merged(all: &[Definitions]) -> Result<Module> {
    let mut whole = Module::default();
    for Definitions { source, is_file, follows_on } in all {
        let mut new = if *is_file { parse::module_for_expression(source)? } else { parse::module(source)? };
        if let (Some(last), [first]) =
            (whole.declarations.functions.last_mut(), &mut new.declarations.functions[..])
            && *follows_on
            && last.name.text() == first.name.text()
            && last.equations[0].patterns.len() == first.equations[0].patterns.len()
            && last.equations.iter().all(may_fail)
        {
            last.equations.append(&mut first.equations);
            new.declarations.functions.clear();
        }
        forget_redefined(&mut whole, &new);
        append(&mut whole, new);
    }
    Ok(whole)
}

fn forget_redefined(old: &mut Module, new: &Module) {
    let constructors = new.types.iter().flat_map(|ty| &ty.constructors).map(|constructor| &constructor.name);
    let names: HashSet<&str> = new.declarations.names().chain(constructors).map(Name::text).collect();
    forget_signatures(old, new, &names);
    forget_types(old, new, &names);

    old.declarations.functions.retain(|function| !names.contains(function.name.text()));
    for (pattern, _) in &mut old.declarations.patterns {
        forget_variables(pattern, &names);
    }
    old.declarations.patterns.retain(|(pattern, _)| !pattern.variables().is_empty());
    old.unreadable.retain(|(name, _)| !names.contains(name.text()));
    old.replaced.retain(|name| !names.contains(name.as_str()));
    old.matched.retain(|mention| !names.contains(mention.name.text()));
    old.applied.retain(|mention| !names.contains(mention.name.text()));
}

/// A signature goes with the definition that it was for. One that has none yet waits for it.
fn forget_signatures(old: &mut Module, new: &Module, redefined: &HashSet<&str>) {
    let defined = old.declarations.names().map(Name::text).filter(|name| redefined.contains(name));
    let signed = new.declarations.signatures.iter().flat_map(|signature| &signature.names).map(Name::text);
    let outdated: HashSet<String> = defined.chain(signed).map(String::from).collect();
    for signature in &mut old.declarations.signatures {
        signature.names.retain(|name| !outdated.contains(name.text()));
    }
}

/// A type or a class takes its instances with it.
fn forget_types(old: &mut Module, new: &Module, redefined: &HashSet<&str>) {
    let heads = new.types.iter().map(|it| &it.head).chain(new.synonyms.iter().map(|it| &it.head));
    let heads = heads.chain(new.classes.iter().map(|it| &it.head));
    let mut gone: HashSet<String> = heads.map(|head| head.name.text().into()).collect();
    for ty in &old.types {
        if ty.constructors.iter().any(|it| redefined.contains(it.name.text())) {
            gone.insert(ty.head.name.text().into());
        }
    }
    old.types.retain(|it| !gone.contains(it.head.name.text()));
    old.synonyms.retain(|it| !gone.contains(it.head.name.text()));
    old.classes.retain(|it| !gone.contains(it.head.name.text()));
    let again: Vec<Vec<&str>> = new.instances.iter().map(class_and_type).collect();
    old.instances.retain(|instance| {
        let names = class_and_type(instance);
        !again.contains(&names) && !names.iter().any(|name| gone.contains(*name))
    });
}

fn class_and_type(instance: &Instance) -> Vec<&str> {
    let (class, arguments) = instance.head.body.spine();
    [class].into_iter().chain(arguments).map(|ty| ty.spine().0.span.text()).collect()
}

/// `(a, b)` without `a` is `(_, b)`.
fn forget_variables(pattern: &mut Pattern, names: &HashSet<&str>) {
    let mut waiting = vec![pattern];
    while let Some(pattern) = waiting.pop() {
        while let PatternKind::As(inner) = &mut pattern.kind
            && names.contains(pattern.span.text())
        {
            let kind = std::mem::replace(&mut inner.kind, PatternKind::Wildcard);
            *pattern = Pattern { span: inner.span.clone(), kind };
        }
        use PatternKind::*;
        match &mut pattern.kind {
            Wildcard | Literal(_) => {}
            As(inner) | Lazy(inner) | Strict(inner) | Signed(inner, _) | Successor(inner, _) => {
                waiting.push(inner)
            }
            Constructor(parts) | Tuple(parts) | List(parts) | Record(_, parts) | Typed(_, parts) => {
                waiting.extend(parts)
            }
            Infix(pieces) => {
                for piece in pieces {
                    if let Piece::Operand(part) = piece {
                        waiting.push(part);
                    }
                }
            }
        }
    }
}

/// Makes one module of two.
pub fn append(whole: &mut Module, new: Module) {
    whole.declarations.functions.extend(new.declarations.functions);
    whole.declarations.patterns.extend(new.declarations.patterns);
    whole.declarations.fixities.extend(new.declarations.fixities);
    whole.declarations.signatures.extend(new.declarations.signatures);
    whole.extensions.extend(new.extensions);
    whole.imports.extend(new.imports);
    whole.types.extend(new.types);
    whole.synonyms.extend(new.synonyms);
    whole.classes.extend(new.classes);
    whole.instances.extend(new.instances);
    whole.defaults = new.defaults.or(whole.defaults.take());
    whole.type_names.extend(new.type_names);
    whole.type_errors.extend(new.type_errors);
    whole.matched.extend(new.matched);
    whole.applied.extend(new.applied);
    whole.foreign.extend(new.foreign);
    whole.replaced.extend(new.replaced);
    whole.unreadable.extend(new.unreadable);
    whole.warnings.extend(new.warnings);
    whole.in_braces |= new.in_braces;
}
