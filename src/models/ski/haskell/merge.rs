//! Makes one module of the definitions entered at a prompt. A later one takes the place of an earlier.

use std::collections::HashSet;
use std::sync::Arc;

use super::ast::{Equation, Module, Pattern, PatternKind, Piece, Type};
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
    let functions = new.declarations.functions.iter().map(|function| &function.name);
    let variables = new.declarations.patterns.iter().flat_map(|(pattern, _)| pattern.variables());
    let constructors = new.types.iter().flat_map(|ty| &ty.constructors).map(|constructor| &constructor.name);
    let names: HashSet<&str> =
        functions.chain(variables).chain(constructors).map(|name| name.text()).collect();

    let is_redefined = |ty: &Type| ty.constructors.iter().any(|it| names.contains(it.name.text()));
    old.types.retain(|ty| !is_redefined(ty));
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
        match &mut pattern.kind {
            PatternKind::Wildcard | PatternKind::Literal(_) => {}
            PatternKind::As(inner) | PatternKind::Lazy(inner) => waiting.push(inner),
            PatternKind::Constructor(parts) | PatternKind::Tuple(parts) | PatternKind::List(parts) => {
                waiting.extend(parts)
            }
            PatternKind::Infix(pieces) => {
                for piece in pieces {
                    if let Piece::Operand(part) = piece {
                        waiting.push(part);
                    }
                }
            }
        }
    }
}

fn append(whole: &mut Module, new: Module) {
    whole.declarations.functions.extend(new.declarations.functions);
    whole.declarations.patterns.extend(new.declarations.patterns);
    whole.declarations.fixities.extend(new.declarations.fixities);
    whole.types.extend(new.types);
    whole.matched.extend(new.matched);
    whole.applied.extend(new.applied);
    whole.foreign.extend(new.foreign);
    whole.replaced.extend(new.replaced);
    whole.unreadable.extend(new.unreadable);
    whole.warnings.extend(new.warnings);
    whole.imports_prelude |= new.imports_prelude;
    whole.in_braces |= new.in_braces;
}
