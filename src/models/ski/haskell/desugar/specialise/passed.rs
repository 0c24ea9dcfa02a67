//! Dictionaries that are passed at run time.

use super::{Key, Original};
use crate::arch::Word;
use crate::models::ski::core::{Alternative, Case, Id, Node, Otherwise, Var};
use crate::models::ski::haskell::check::{Dictionary, InstanceId};
use crate::models::ski::haskell::desugar::Desugarer;
use crate::text::{Result, Span, deep};

impl<'a> Desugarer<'a> {
    /// A copy, applied to those of its dictionaries that it was not made for.
    pub(super) fn passing(&mut self, copy: Id, dictionaries: &[Dictionary], span: &Span) -> Result<Id> {
        let unknown = dictionaries.iter().filter(|dictionary| !dictionary.is_known());
        let arguments: Vec<Id> =
            unknown.map(|dictionary| self.passed(dictionary, span)).collect::<Result<_>>()?;
        Ok(self.core.apply(copy, arguments))
    }

    /// A dictionary as a value at run time.
    pub(super) fn passed(&mut self, dictionary: &Dictionary, span: &Span) -> Result<Id> {
        deep(|| match dictionary {
            Dictionary::Passed(var) => Ok(self.core.var(*var)),
            Dictionary::Superclass(subclass, index) => self.entry_of(subclass, *index, span),
            Dictionary::Instance(instance, context) => {
                self.use_copy(Original::Dictionary(*instance), context, span)
            }
        })
    }

    pub(super) fn entry_of(&mut self, dictionary: &Dictionary, index: usize, span: &Span) -> Result<Id> {
        let dictionary = self.passed(dictionary, span)?;
        let index = self.core.word(index as Word);
        Ok(self.core.apply(dictionary, [index]))
    }

    /// A dictionary for each of some parameters: the key's, or else a new variable. Returns the variables too.
    pub(super) fn parameters_for(&mut self, key: &Key, count: usize) -> (Vec<Dictionary>, Vec<Var>) {
        let mut dictionaries = Vec::new();
        let mut vars = Vec::new();
        for position in 0..count {
            dictionaries.push(key.get(position).cloned().flatten().unwrap_or_else(|| {
                vars.push(self.core.fresh());
                Dictionary::Passed(vars[vars.len() - 1])
            }));
        }
        (dictionaries, vars)
    }

    pub(super) fn dictionary_body(&mut self, instance: InstanceId, key: &Key) -> Result<Id> {
        let checker = &self.specialiser().checker;
        let span = &checker.instance_span(instance).clone();
        let shape = checker.shape_of(instance);
        let (context, mut vars) = self.parameters_for(key, shape.context);
        let own = Dictionary::Instance(instance, context);
        let mut entries = Vec::new();
        for index in 0..shape.superclasses {
            let superclass = self.specialiser().checker.superclass(own.clone(), index)?;
            entries.push(self.passed(&superclass, span)?);
        }
        for method in shape.methods {
            entries.push(self.overloaded(method, vec![own.clone()], span)?);
        }
        let alternative =
            |(index, body)| Alternative { key: self.core.word(index), fields: Vec::new(), body };
        let alternatives = (0..).zip(entries).map(alternative).collect();
        let index = self.core.fresh();
        let otherwise = Otherwise::Fail(self.site(span));
        let case = Case {
            combinator: self.built_in("case", span),
            subject: self.core.var(index),
            alternatives,
            otherwise,
        };
        let body = self.core.add(Node::Case(case.into()));
        vars.push(index);
        Ok(self.core.lambda(&vars, body))
    }
}
