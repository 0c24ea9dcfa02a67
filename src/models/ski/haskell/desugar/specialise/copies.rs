//! The copies of top-level values: a global for each, and then its body.

use super::{Key, Original, key_of};
use crate::models::ski::core::Id;
use crate::models::ski::haskell::ast::{ExprKind, Function, Origin, TypedExpr};
use crate::models::ski::haskell::check::{Definition, Dictionary, Entry};
use crate::models::ski::haskell::desugar::{Body, Desugarer, Main};
use crate::text::{Result, Span};

impl<'a> Desugarer<'a> {
    /// Gives globals to the program's own values, in the order of the source. Returns those that are
    /// defined already, and last that of `main`.
    pub fn own_copies(&mut self, entry: &'a Entry) -> Result<Vec<usize>> {
        let mut own = Vec::new();
        for &value in &entry.own {
            let checker = &self.specialiser().checker;
            let is_plain =
                checker.values[value.0].scheme.as_ref().is_some_and(|scheme| scheme.context.is_empty());
            if is_plain || entry.main.is_none() {
                own.push(self.copy_of(Original::Value(value), Key::new())?);
            } else {
                let span = checker.values[value.0].span.clone();
                let global = self.define(span.text().into(), &span, Origin::Program, Body::Identity);
                self.specialiser().reserved.insert(value, global);
            }
        }
        match entry.main.as_ref().map(|main| (main, &main.kind)) {
            Some((_, ExprKind::Typed(typed)))
                if let (&TypedExpr::Global(value, slots), false) = (&**typed, entry.is_expression) =>
            {
                let key = key_of(&self.specialiser().dictionaries(slots)?);
                own.push(self.copy_of(Original::Value(value), key)?);
            }
            Some((main, _)) => own.push(self.define(
                "main".into(),
                &main.span,
                Origin::Program,
                Body::Main(Main::Expression(main)),
            )),
            None => {}
        }
        Ok(own)
    }

    fn copy_of(&mut self, original: Original, mut key: Key) -> Result<usize> {
        while key.last() == Some(&None) {
            key.pop();
        }
        let specialiser = self.specialiser();
        if let Some(&global) = specialiser.copies.get(&(original, key.clone())) {
            return Ok(global);
        }
        let checker = &specialiser.checker;
        let (name, span, is_own) = match original {
            Original::Value(id) => {
                (checker.values[id.0].name, checker.values[id.0].span.clone(), checker.is_own(id))
            }
            Original::Dictionary(instance) => {
                (checker.instance_name(instance), checker.instance_span(instance).clone(), false)
            }
        };
        let name = if name == "pattern" && span.text() != name {
            format!("{name}.{}", span.line())
        } else {
            name.into()
        };
        specialiser.check_count(&span)?;
        let label = specialiser.label(original, &key);
        let body = Body::Copy(specialiser.copies.len());
        let reserved =
            if let Original::Value(value) = original { specialiser.reserved.remove(&value) } else { None };
        let origin = if is_own { Origin::Program } else { Origin::Prelude };
        let global = reserved.unwrap_or_else(|| self.define(name, &span, origin, body));
        self.definitions[global].body = body;
        self.definitions[global].label = label;
        self.specialiser().copies.insert((original, key), global);
        Ok(global)
    }

    pub(super) fn use_copy(
        &mut self,
        original: Original,
        dictionaries: &[Dictionary],
        span: &Span,
    ) -> Result<Id> {
        let mut global = self.copy_of(original, key_of(dictionaries))?;
        if self.definitions[global].origin == Origin::Prelude {
            global = self.copy_for_caller(global, span);
        }
        let copy = self.global(global, span);
        self.passing(copy, dictionaries, span)
    }

    pub fn function_for(&mut self, function: &'a Function, key: &Key) -> Result<Id> {
        let (dictionaries, vars) = self.parameters_for(key, function.dictionaries.len());
        self.specialiser().scope.extend(function.dictionaries.iter().copied().zip(dictionaries));
        let body = self.function(&function.name, &function.equations)?;
        Ok(self.core.lambda(&vars, body))
    }

    pub fn copy_body(&mut self, copy: usize) -> Result<Id> {
        let ((original, key), _) =
            self.specialiser().copies.get_index(copy).expect("a copy keeps its position");
        let key = key.clone();
        let value = match *original {
            Original::Value(value) => value,
            Original::Dictionary(instance) => return self.dictionary_body(instance, &key),
        };
        let checker = &mut self.specialiser().checker;
        match checker.definition(value)? {
            Definition::Checked(function) => self.function_for(function, &key),
            Definition::Whole(pattern, rhs) => self.value(rhs, &pattern.span),
            Definition::Part(whole) if let Definition::Whole(pattern, _) = checker.definition(whole)? => {
                let own = checker.values[value.0].name;
                let name = pattern
                    .variables()
                    .into_iter()
                    .find(|name| name.text() == own)
                    .expect("its pattern binds it");
                let whole = self.copy_of(Original::Value(whole), Key::new())?;
                self.part_of(whole, pattern, name)
            }
            Definition::Failed(error) => Err(error),
            _ => unreachable!("no other value is copied"),
        }
    }
}
