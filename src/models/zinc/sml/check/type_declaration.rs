//! Written types, abbreviations and datatypes.

use std::rc::Rc;

use super::environment::{Environment, Meaning, Names, TypeName, Value};
use super::names::check_constructor_name;
use super::{Checker, check_distinct};
use crate::models::zinc::sml::ast::{self, Name};
use crate::models::zinc::sml::typed::{Constructor, Shape, Variant};
use crate::models::zinc::sml::types::{Constraint, Equality, Tycon, TyconInfo, Type, TypeFunction};
use crate::text::{Result, deep};

impl Checker {
    pub(super) fn ty(&mut self, written: &ast::Type, environment: &Environment) -> Result<Type> {
        let part = |this: &mut Self, part| deep(|| this.ty(part, environment));
        match written {
            ast::Type::Variable(name) => {
                environment.type_variables.get(&name.text).copied().ok_or_else(|| {
                    let error = name.span.error(format!("the type variable {} is not declared", name.text));
                    error.help(format!("a type declares its own, as in `datatype {} t = ...`", name.text))
                })
            }
            ast::Type::Function(argument, result) => {
                let argument = part(self, argument)?;
                let result = part(self, result)?;
                Ok(self.types.function(argument, result))
            }
            ast::Type::Record(fields) => {
                let fields = fields.iter().map(|(label, field)| Ok((label.clone(), part(self, field)?)));
                let fields = fields.collect::<Result<_>>()?;
                Ok(self.types.record(fields))
            }
            ast::Type::Named(path, arguments) => {
                let function = self.type_name(path, environment)?.function;
                if arguments.len() != function.parameters.len() {
                    let arity = function.parameters.len();
                    let noun = if arity == 1 { "argument" } else { "arguments" };
                    let message =
                        format!("the type `{}` takes {arity} {noun}, and not {}", path.name, arguments.len());
                    return Err(path
                        .span
                        .error(message)
                        .help("a type's arguments come first, as in `int list`"));
                }
                let arguments =
                    arguments.iter().map(|argument| part(self, argument)).collect::<Result<Vec<_>>>()?;
                self.bounded(&path.span, |this| this.types.apply(&function, &arguments))
            }
        }
    }

    /// Makes these the only type variables in scope, bound as in a scheme, and returns them.
    fn bind_parameters(&mut self, names: &[Name], environment: &mut Environment) -> Vec<Type> {
        environment.type_variables = Names::new();
        let mut parameters = Vec::new();
        for name in names {
            let ty = self.types.generic(name.text.starts_with("''"), Constraint::Rigid(name.text.clone()));
            environment.type_variables.insert_mut(name.text.clone(), ty);
            parameters.push(ty);
        }
        parameters
    }

    pub(super) fn type_function(
        &mut self,
        parameters: &[Name],
        body: &ast::Type,
        outer: &Environment,
    ) -> Result<TypeFunction> {
        check_distinct(parameters)?;
        let mut environment = outer.clone();
        let parameters = self.bind_parameters(parameters, &mut environment);
        Ok(TypeFunction { parameters, body: self.ty(body, &environment)? })
    }

    pub(super) fn abbreviations(
        &mut self,
        all: &[ast::Abbreviation],
        environment: &Environment,
    ) -> Result<Environment> {
        check_distinct(all.iter().map(|abbreviation| &abbreviation.head.name))?;
        let mut bound = Environment::default();
        for ast::Abbreviation { head, body } in all {
            bound.add_type(&head.name.text, self.type_function(&head.parameters, body, environment)?.into());
        }
        Ok(bound)
    }

    pub(super) fn new_tycon(&mut self, head: &ast::TypeHead, equality: Equality) -> Result<Tycon> {
        check_distinct(&head.parameters)?;
        Ok(self.types.new_tycon(TyconInfo {
            name: head.name.text.clone(),
            arity: head.parameters.len(),
            equality,
            is_basis: head.name.span.source.is_built_in,
        }))
    }

    pub(super) fn datatypes(&mut self, written: &ast::Datatypes, outer: &Environment) -> Result<Environment> {
        let datatypes = &written.datatypes;
        let heads = datatypes.iter().map(|it| &it.head).chain(written.with_types.iter().map(|it| &it.head));
        check_distinct(heads.map(|head| &head.name))?;
        check_distinct(datatypes.iter().flat_map(|datatype| &datatype.constructors).map(|it| &it.name))?;
        let mut environment = outer.clone();
        let mut tycons = Vec::new();
        for datatype in datatypes {
            let is_enumeration = datatype.head.parameters.is_empty()
                && datatype.constructors.iter().all(|constructor| constructor.argument.is_none());
            let equality = if is_enumeration { Equality::Identity } else { Equality::Structure };
            let tycon = self.new_tycon(&datatype.head, equality)?;
            environment.add_type(&datatype.head.name.text, self.types.function_of(tycon).into());
            tycons.push(tycon);
        }
        let mut bound = self.abbreviations(&written.with_types, &environment)?;
        environment.extend(&bound);
        for (datatype, &tycon) in datatypes.iter().zip(&tycons) {
            let ty = self.datatype(datatype, tycon, &environment)?;
            self.datatypes.insert(tycon, ty.clone());
            bound.add_type(&datatype.head.name.text, ty);
        }
        // Each is taken to admit equality until one of its constructors shows otherwise.
        while let Some(position) = tycons.iter().position(|&tycon| !self.has_comparable_arguments(tycon)) {
            self.types.set_equality(tycons.remove(position), Equality::None);
            self.check_steps().map_err(|error| error.at(&datatypes[0].head.name.span))?;
        }
        Ok(bound)
    }

    fn datatype(&mut self, datatype: &ast::Datatype, tycon: Tycon, outer: &Environment) -> Result<TypeName> {
        let mut environment = outer.clone();
        let parameters = self.bind_parameters(&datatype.head.parameters, &mut environment);
        let result = self.types.named(tycon, &parameters);
        let mut variants = Vec::new();
        let mut schemes = Vec::new();
        for ast::Constructor { name, argument } in &datatype.constructors {
            check_constructor_name(name)?;
            let mut shape = Shape::Nothing;
            let mut scheme = result;
            if let Some(argument) = argument {
                let argument = self.ty(argument, &environment)?;
                shape = match self.types.fields(argument) {
                    Some(fields) if fields.len() > 1 => Shape::Fields(fields.len()),
                    _ => Shape::Argument,
                };
                scheme = self.types.function(argument, result);
            }
            variants.push(Variant { name: name.text.clone(), shape });
            schemes.push(scheme);
        }
        let variants: Rc<[Variant]> = variants.into();
        let mut constructors = Vec::new();
        for (number, scheme) in schemes.into_iter().enumerate() {
            let meaning = Meaning::Constructor(Constructor { variants: Rc::clone(&variants), number });
            constructors.push((variants[number].name.clone(), Value::constructor(meaning, scheme)));
        }
        Ok(TypeName {
            function: TypeFunction { parameters, body: result },
            constructors: constructors.into(),
        })
    }

    fn has_comparable_arguments(&mut self, tycon: Tycon) -> bool {
        let types = &mut self.types;
        types.steps += self.datatypes[&tycon].constructors.len();
        self.datatypes[&tycon].constructors.iter().all(|(_, constructor)| {
            types.as_function(constructor.scheme).is_none_or(|[argument, _]| types.admits_equality(argument))
        })
    }

    /// What `abstype` leaves of its datatypes: names with no constructors, and no equality.
    pub(super) fn make_abstract(&mut self, open: &Environment) -> Environment {
        let mut bound = Environment::default();
        for (name, ty) in &open.types {
            if !ty.constructors.is_empty()
                && let Some(tycon) = self.types.tycon_of(&ty.function)
            {
                self.types.set_equality(tycon, Equality::None);
                self.datatypes.remove(&tycon);
            }
            bound.add_type(name, ty.function.clone().into());
        }
        bound
    }
}
