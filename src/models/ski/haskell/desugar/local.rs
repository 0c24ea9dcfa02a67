//! Local definitions. One that is overloaded gets a copy for each choice of dictionaries that is used.

use super::Desugarer;
use super::matching::{Fallback, Outcome, Row};
use super::specialise::LocalCopy;
use crate::models::ski::core::{Binding, Id, Node, Var};
use crate::models::ski::haskell::ast::{Declarations, Name, Pattern, PatternKind};
use crate::text::Result;

fn binding(name: &Name, var: Var, value: Id) -> Binding {
    Binding { var, name: name.clone(), value, is_fallback: false }
}

impl<'a> Desugarer<'a> {
    /// Translates something with local definitions in scope.
    pub(super) fn local(
        &mut self,
        declarations: &'a Declarations,
        body: impl FnOnce(&mut Self) -> Result<Id>,
    ) -> Result<Id> {
        let Declarations { functions, patterns, fixities, .. } = declarations;
        let scope: Vec<(&Name, Var)> = declarations.names().map(|name| (name, self.core.fresh())).collect();
        self.with_variables(&scope, fixities, |this| {
            let (named, mut variables) = scope.split_at(functions.len());
            let block = this.open_block(functions.iter().zip(named.iter().map(|&(_, var)| var)));
            let mut bindings = Vec::new();
            for (function, &(name, var)) in functions.iter().zip(named) {
                if function.dictionaries.is_empty() {
                    bindings.push(binding(name, var, this.function(name, &function.equations)?));
                }
            }
            let mut wholes = Vec::new();
            let mut strict = Vec::new();
            for (pattern, rhs) in patterns {
                let whole = this.core.fresh();
                let pattern = match &pattern.kind {
                    PatternKind::Strict(inner) => {
                        strict.push((whole, pattern));
                        inner
                    }
                    _ => pattern,
                };
                let resolved = this.resolve(pattern)?;
                wholes.push(binding(&pattern.span, whole, this.value(rhs, &pattern.span)?));
                let own;
                (own, variables) = variables.split_at(pattern.variables().len());
                for &(name, var) in own {
                    bindings.push(binding(name, var, this.select(whole, resolved.clone(), name)?));
                }
            }
            bindings.append(&mut wholes);
            let mut body = body(this)?;
            for (whole, pattern) in strict.into_iter().rev() {
                let row = Row::new(vec![this.resolve(pattern)?], Outcome::Translated(body));
                body = this.rows(&[whole], vec![row], Fallback::Fail(&pattern.span))?;
            }
            while let Some(LocalCopy { function, key, var }) = this.next_local_copy(block) {
                bindings.push(binding(&function.name, var, this.function_for(function, &key)?));
            }
            Ok(if bindings.is_empty() { body } else { this.core.add(Node::Let(bindings.into(), body)) })
        })
    }

    /// One variable of a top-level pattern binding, whose right side is the global `whole`.
    pub(super) fn part_of(&mut self, whole: usize, pattern: &'a Pattern, name: &'a Name) -> Result<Id> {
        let var = self.core.fresh();
        let value = self.global(whole, name);
        let pattern = self.resolve(pattern)?;
        let part = self.select(var, pattern, name)?;
        Ok(self.core.bind((var, name), value, false, part))
    }
}
