//! Declarations of values, exceptions and structures. Each gives the environment that it binds.

use super::environment::{Environment, Meaning, Value};
use super::pattern::{Bound, Patterns, environment_of};
use super::{Checker, check_distinct};
use crate::models::zinc::sml::ast::{self, Name, PatternKind};
use crate::models::zinc::sml::typed::{Declaration, ExpressionKind, Variable};
use crate::models::zinc::sml::types::{Constraint, Tycon, Type};
use crate::text::{Result, deep};

impl Checker {
    /// What has to run goes to `out`.
    pub(super) fn declarations(
        &mut self,
        declarations: &[ast::Declaration],
        outer: &Environment,
        out: &mut Vec<Declaration>,
    ) -> Result<Environment> {
        let mut environment = outer.clone();
        let mut all = Environment::default();
        for declaration in declarations {
            let bound = deep(|| self.declaration(declaration, &environment, out))?;
            self.count_names(&bound);
            self.check_steps()?;
            environment.extend(&bound);
            all.extend(&bound);
        }
        Ok(all)
    }

    fn declaration(
        &mut self,
        declaration: &ast::Declaration,
        environment: &Environment,
        out: &mut Vec<Declaration>,
    ) -> Result<Environment> {
        let mut bound = Environment::default();
        match declaration {
            ast::Declaration::Values(values) => bound = self.values(values, environment, out)?,
            ast::Declaration::Types(abbreviations) => {
                bound = self.abbreviations(abbreviations, environment)?
            }
            ast::Declaration::Datatypes(datatypes) => bound = self.datatypes(datatypes, environment)?,
            ast::Declaration::Replication(name, path) => {
                bound.add_type(&name.text, self.type_name(path, environment)?)
            }
            ast::Declaration::Abstype(datatypes, body) => {
                let open = self.datatypes(datatypes, environment)?;
                let inner = self.declarations(body, &environment.with(&open), out)?;
                bound = self.make_abstract(&open).with(&inner);
            }
            ast::Declaration::Exceptions(exceptions) => {
                bound = self.exceptions(exceptions, environment, out)?
            }
            ast::Declaration::Local(hidden, shown) => {
                let hidden = self.declarations(hidden, environment, out)?;
                bound = self.declarations(shown, &environment.with(&hidden), out)?;
            }
            ast::Declaration::Open(paths) => {
                for path in paths {
                    let opened = self.structure_named(path, environment)?;
                    self.count_names(&opened);
                    self.check_steps().map_err(|error| error.at(&path.span))?;
                    bound.extend(&opened);
                }
            }
            ast::Declaration::Structures(structures) => {
                check_distinct(structures.iter().map(|(name, _)| name))?;
                for (name, structure) in structures {
                    let contents = self.structure(structure, environment, out)?;
                    bound.structures.insert_mut(name.text.clone(), contents);
                }
            }
            ast::Declaration::Signatures(signatures) => {
                check_distinct(signatures.iter().map(|(name, _)| name))?;
                for (name, signature) in signatures {
                    bound.signatures.insert_mut(name.text.clone(), self.signature(signature, environment)?);
                }
            }
        }
        Ok(bound)
    }

    fn structure(
        &mut self,
        structure: &ast::Structure,
        environment: &Environment,
        out: &mut Vec<Declaration>,
    ) -> Result<Environment> {
        match structure {
            ast::Structure::Body(declarations) => self.declarations(declarations, environment, out),
            ast::Structure::Name(path) => self.structure_named(path, environment),
            ast::Structure::Let(declarations, body) => {
                let hidden = self.declarations(declarations, environment, out)?;
                self.structure(body, &environment.with(&hidden), out)
            }
            ast::Structure::Ascribed { structure, signature, is_opaque, span } => {
                let actual = self.structure(structure, environment, out)?;
                let signature = self.signature(signature, environment)?;
                self.ascribe(&actual, &signature, *is_opaque, span)
            }
        }
    }

    fn values(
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

    fn exceptions(
        &mut self,
        exceptions: &[ast::Exception],
        environment: &Environment,
        out: &mut Vec<Declaration>,
    ) -> Result<Environment> {
        let mut bound = Bound::new();
        for exception in exceptions {
            match exception {
                ast::Exception::New(constructor) => {
                    let variable = self.variables.fresh(Some(&constructor.name.text));
                    out.push(Declaration::Exception(variable, constructor.name.span.clone()));
                    let value = self.exception(constructor, variable, environment)?;
                    bound.push((constructor.name.clone(), value));
                }
                ast::Exception::Alias(name, path) => {
                    check_constructor_name(name)?;
                    let value = self.value(path, environment)?;
                    if !value.is_constructor || !matches!(value.meaning, Meaning::Exception(_)) {
                        return Err(path.span.error(format!("`{}` is not an exception", path.name)));
                    }
                    bound.push((name.clone(), value));
                }
            }
        }
        environment_of(bound)
    }

    pub(super) fn exception(
        &mut self,
        constructor: &ast::Constructor,
        name: Variable,
        environment: &Environment,
    ) -> Result<Value> {
        check_constructor_name(&constructor.name)?;
        let mut ty = self.types.named(Tycon::EXN, &[]);
        if let Some(argument) = &constructor.argument {
            let argument = self.ty(argument, environment)?;
            ty = self.types.function(argument, ty);
        }
        Ok(Value::constructor(Meaning::Exception(name), ty))
    }
}

pub fn check_constructor_name(name: &Name) -> Result<()> {
    if &*name.text == "it" {
        return Err(name
            .span
            .error("`it` cannot be a constructor")
            .help("it names the value of an expression"));
    }
    check_bindable(name)
}

/// The language's own forms depend on these names.
pub fn check_bindable(name: &Name) -> Result<()> {
    if ["true", "false", "nil", "::", "ref"].contains(&&*name.text) {
        return Err(name.span.error(format!("`{}` cannot be declared again", name.text)));
    }
    Ok(())
}
