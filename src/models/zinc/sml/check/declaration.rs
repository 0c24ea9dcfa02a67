//! Sequences of declarations, exceptions and structures. Each gives the environment that it binds.

use super::environment::{Environment, Meaning, Value};
use super::names::check_constructor_name;
use super::pattern::{Bound, environment_of};
use super::{Checker, check_distinct};
use crate::models::zinc::sml::ast;
use crate::models::zinc::sml::typed::{Declaration, Variable};
use crate::models::zinc::sml::types::Tycon;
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
