//! Matches a structure against a signature.

use std::collections::HashSet;
use std::mem::discriminant;
use std::rc::Rc;

use super::Checker;
use super::environment::{Environment, Names, Signature, TypeName, Value};
use crate::models::zinc::sml::types::{Printer, Substitution, Tycon};
use crate::text::{Result, Span};

/// The structure's part of some name that the signature has.
fn part<'a, T>(names: &'a Names<T>, name: &Rc<str>, noun: &str, span: &Span) -> Result<&'a T> {
    let lacks =
        || span.error(format!("the structure lacks the {noun} `{name}`, which its signature specifies"));
    names.get(name).ok_or_else(|| lacks().suggest(name, names.keys()))
}

impl Checker {
    /// The structure as its signature lets it be seen.
    pub(super) fn ascribe(
        &mut self,
        actual: &Environment,
        signature: &Signature,
        is_opaque: bool,
        span: &Span,
    ) -> Result<Environment> {
        let flexible = signature.flexible.iter().copied().collect();
        let mut realisation = Substitution::new();
        self.realise(actual, &signature.contents, &flexible, &mut realisation, span)?;
        let realised = self.substituted(&signature.contents, &realisation);
        let checked = self.check_contents(actual, &realised, span);
        self.check_steps().map_err(|error| error.at(span))?;
        checked?;
        if is_opaque {
            Ok(self.visible(actual, &signature.contents, &flexible))
        } else {
            Ok(self.visible(actual, &realised, &HashSet::new()))
        }
    }

    /// Finds the structure's type for each that the signature leaves to it.
    fn realise(
        &mut self,
        actual: &Environment,
        specified: &Environment,
        flexible: &HashSet<Tycon>,
        realisation: &mut Substitution,
        span: &Span,
    ) -> Result<()> {
        for (name, ty) in &specified.types {
            let function = &part(&actual.types, name, "type", span)?.function;
            if let Some(tycon) = self.types.tycon_of(&ty.function)
                && flexible.contains(&tycon)
                && !realisation.contains_key(&tycon)
            {
                self.check_realisation(tycon, function, span)?;
                realisation.insert(tycon, function.clone());
            }
        }
        for (name, inner) in &specified.structures {
            let own = part(&actual.structures, name, "structure", span)?;
            self.realise(own, inner, flexible, realisation, span)?;
        }
        Ok(())
    }

    fn check_contents(&mut self, actual: &Environment, specified: &Environment, span: &Span) -> Result<()> {
        for (name, ty) in &specified.types {
            self.check_type(name, &actual.types[name], ty, span)?;
        }
        for (name, value) in &specified.values {
            self.check_value(name, part(&actual.values, name, "value", span)?, value, span)?;
        }
        for (name, inner) in &specified.structures {
            self.check_contents(&actual.structures[name], inner, span)?;
        }
        Ok(())
    }

    fn check_type(&mut self, name: &str, actual: &TypeName, specified: &TypeName, span: &Span) -> Result<()> {
        if !self.types.are_same(&actual.function, &specified.function) {
            let own = self.show(actual.function.body);
            let needed = self.show(specified.function.body);
            return Err(
                span.error(format!("type error: the type `{name}` is {own}, but the signature has {needed}"))
            );
        }
        let names =
            |ty: &TypeName| ty.constructors.iter().map(|(name, _)| name.clone()).collect::<HashSet<_>>();
        if !specified.constructors.is_empty() && names(actual) != names(specified) {
            return Err(
                span.error(format!("the datatype `{name}` must have just the constructors of the signature"))
            );
        }
        Ok(())
    }

    /// The structure's value must be at least as polymorphic as the signature's.
    fn check_value(&mut self, name: &str, actual: &Value, specified: &Value, span: &Span) -> Result<()> {
        let is_same_kind =
            actual.is_constructor && discriminant(&actual.meaning) == discriminant(&specified.meaning);
        if specified.is_constructor && !is_same_kind {
            return Err(
                span.error(format!("`{name}` must be a constructor or an exception, as in the signature"))
            );
        }
        self.types.level += 1;
        let own = self.instance(actual.scheme, span)?;
        let needed = self.types.rigid_instance(specified.scheme);
        let unified = self.types.unify(own, needed);
        self.types.level -= 1;
        if unified.is_ok() && !self.types.has_escaped_variable(needed) {
            return Ok(());
        }
        let own = Printer::for_result(&self.types).show(actual.scheme);
        let needed = Printer::for_result(&self.types).show(specified.scheme);
        let error =
            span.error(format!("type error: `{name}` has type {own}, but the signature has {needed}"));
        Err(if unified.is_ok() { error.help("only a value, such as a `fn`, is polymorphic") } else { error })
    }

    /// The signature's names and types, with the structure's meanings. `hidden` are the types that are new.
    fn visible(
        &mut self,
        actual: &Environment,
        specified: &Environment,
        hidden: &HashSet<Tycon>,
    ) -> Environment {
        let mut result = Environment::default();
        for (name, value) in &specified.values {
            let meaning = actual.values[name].meaning.clone();
            result.values.insert_mut(name.clone(), Value { meaning, ..value.clone() });
        }
        for (name, ty) in &specified.types {
            let constructors =
                ty.constructors.iter().map(|(name, _)| (name.clone(), result.values[name].clone()));
            let ty = TypeName { function: ty.function.clone(), constructors: constructors.collect() };
            if let Some(tycon) = self.types.tycon_of(&ty.function)
                && hidden.contains(&tycon)
                && !ty.constructors.is_empty()
            {
                self.datatypes.insert(tycon, ty.clone());
            }
            result.types.insert_mut(name.clone(), ty);
        }
        for (name, inner) in &specified.structures {
            result.structures.insert_mut(name.clone(), self.visible(&actual.structures[name], inner, hidden));
        }
        result
    }
}
