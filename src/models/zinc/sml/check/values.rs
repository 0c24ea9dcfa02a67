//! `val` and `fun`, which are where types are generalised.

use super::environment::{Environment, Value};
use super::names::check_bindable;
use super::pattern::{Bound, Patterns, environment_of};
use super::{Checker, check_distinct};
use crate::models::zinc::sml::ast::{self, Name, PatternKind};
use crate::models::zinc::sml::typed::{Declaration, ExpressionKind};
use crate::models::zinc::sml::types::{Constraint, Type};
use crate::text::Result;

impl Checker {
    pub(super) fn values(
        &mut self,
        values: &ast::Values,
        outer: &Environment,
        out: &mut Vec<Declaration>,
    ) -> Result<Environment> {
        self.types.level += 1;
        let mut environment = outer.clone();
        let mut written = Vec::new();
        check_distinct(&values.parameters)?;
        for (position, name) in values.parameters.iter().chain(&values.type_variables).enumerate() {
            if position < values.parameters.len() || !environment.type_variables.contains_key(&name.text) {
                let ty =
                    self.types.unknown(name.text.starts_with("''"), Constraint::Rigid(name.text.clone()));
                environment.type_variables.insert_mut(name.text.clone(), ty);
                written.push((name, ty));
            }
        }

        let mut bound = Bound::new();
        let mut restricted = Vec::new();
        for binding in &values.plain {
            let mut patterns = Patterns { checker: self, environment: &environment, bound: &mut bound };
            let (pattern, ty) = patterns.infer(&binding.pattern)?;
            let value = self.check(&binding.value, ty, "this expression", &environment)?;
            if !value.is_value() {
                restricted.push(ty);
            }
            out.push(Declaration::Value { pattern, value });
        }
        if !values.recursive.is_empty() {
            bound.extend(self.recursive(&values.recursive, &environment, out)?);
        }
        self.types.level -= 1;

        for ty in restricted {
            self.types.keep_monomorphic(ty);
        }
        for (_, value) in &bound {
            self.types.generalise(value.scheme);
        }
        if let Some((name, _)) = written.iter().find(|(_, ty)| self.types.has_escaped(*ty)) {
            let error =
                name.span.error(format!("type error: {} cannot stand for every type here", name.text));
            return Err(error
                .help("only a value, such as a `fn`, is polymorphic: a call is not")
                .help("nor can the type of a variable from outside the declaration be polymorphic"));
        }
        environment_of(bound)
    }

    fn recursive(
        &mut self,
        bindings: &[ast::Binding],
        outer: &Environment,
        out: &mut Vec<Declaration>,
    ) -> Result<Bound> {
        let mut bound = Bound::new();
        let mut variables = Vec::new();
        for binding in bindings {
            let ty = self.types.fresh_for_variable();
            let names = self.recursive_names(&binding.pattern, ty, outer)?;
            names.iter().try_for_each(check_bindable)?;
            let variable = self.variables.fresh(names.first().map(|name| &name.text));
            variables.push((variable, ty));
            bound.extend(names.into_iter().map(|name| (name, Value::variable(variable, ty))));
        }
        let environment = outer.with(&environment_of(bound.clone())?);
        let mut functions = Vec::new();
        for (binding, (variable, ty)) in bindings.iter().zip(variables) {
            let function = self.check(&binding.value, ty, "this function", &environment)?;
            if !matches!(function.kind, ExpressionKind::Function(_)) {
                return Err(binding.value.span.error("`val rec` can bind only a `fn`"));
            }
            functions.push((variable, function));
        }
        out.push(Declaration::Recursive(functions));
        Ok(bound)
    }

    /// The names that a pattern of `val rec` gives its function.
    fn recursive_names(
        &mut self,
        pattern: &ast::Pattern,
        ty: Type,
        environment: &Environment,
    ) -> Result<Vec<Name>> {
        match &pattern.kind {
            PatternKind::Name(path) if path.structures.is_empty() => {
                Ok(vec![Name { text: path.name.clone(), span: path.span.clone() }])
            }
            PatternKind::Any => Ok(Vec::new()),
            PatternKind::Layered(name, inner) => {
                let mut names = self.recursive_names(inner, ty, environment)?;
                names.push(name.clone());
                Ok(names)
            }
            PatternKind::Typed(inner, written) => {
                let written = self.ty(written, environment)?;
                self.agree(&inner.span, ty, written, "this pattern")?;
                self.recursive_names(inner, ty, environment)
            }
            _ => Err(pattern.span.error("`val rec` can bind only a variable")),
        }
    }
}
