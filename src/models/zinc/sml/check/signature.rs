//! What a signature specifies.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::Checker;
use super::environment::{Environment, Signature, TypeName, Value};
use super::names::check_bindable;
use crate::models::zinc::sml::ast::{self, Name, Specification};
use crate::models::zinc::sml::basis;
use crate::models::zinc::sml::types::{Equality, Substitution, Tycon, TypeFunction};
use crate::text::{Result, Span};

fn type_variables(ty: &ast::Type, found: &mut BTreeMap<Rc<str>, Name>) {
    match ty {
        ast::Type::Variable(name) => _ = found.insert(name.text.clone(), name.clone()),
        ast::Type::Named(_, arguments) => arguments.iter().for_each(|part| type_variables(part, found)),
        ast::Type::Record(fields) => fields.iter().for_each(|(_, part)| type_variables(part, found)),
        ast::Type::Function(argument, result) => {
            type_variables(argument, found);
            type_variables(result, found);
        }
    }
}

/// Refuses a specification of a name that the signature has already.
fn check_new(contents: &Environment, added: &Environment, span: &Span) -> Result<()> {
    let values = added.values.keys().filter(|name| contents.values.contains_key(*name));
    let types = added.types.keys().filter(|name| contents.types.contains_key(*name));
    let structures = added.structures.keys().filter(|name| contents.structures.contains_key(*name));
    match values.chain(types).chain(structures).next() {
        Some(name) => Err(span.error(format!("the signature specifies `{name}` twice"))),
        None => Ok(()),
    }
}

impl Checker {
    pub(super) fn signature(&mut self, written: &ast::Signature, outer: &Environment) -> Result<Signature> {
        match written {
            ast::Signature::Name(name) => self.signature_named(name, outer),
            ast::Signature::Body(specifications) => {
                let mut signature = Signature { contents: Environment::default(), flexible: Vec::new() };
                let mut environment = outer.clone();
                for (specification, span) in specifications {
                    let specified = self.specification(specification, &mut signature, &environment);
                    let bound = specified.map_err(|error| error.at(span))?;
                    check_new(&signature.contents, &bound, span)?;
                    signature.contents.extend(&bound);
                    let is_sharing = matches!(
                        specification,
                        Specification::SharedTypes(_) | Specification::SharedStructures(_)
                    );
                    let changed = if is_sharing { &signature.contents } else { &bound };
                    environment.extend(changed);
                    self.count_names(changed);
                    self.check_steps().map_err(|error| error.at(span))?;
                }
                Ok(signature)
            }
            ast::Signature::Where { signature, parameters, path, body } => {
                let mut signature = self.signature(signature, outer)?;
                let function = self.type_function(parameters, body, outer)?;
                self.where_type(path, function, &mut signature)?;
                Ok(signature)
            }
        }
    }

    /// Each use of a signature has types of its own.
    fn signature_named(&mut self, name: &Name, environment: &Environment) -> Result<Signature> {
        let Some(signature) = environment.signatures.get(&name.text) else {
            let error = name.span.error(format!("the signature {} is not declared", name.text));
            let joined = name.text.replace('_', "");
            if basis::structures().any(|structure| structure.eq_ignore_ascii_case(&joined)) {
                return Err(error.help("the Basis has its structures here, but not their signatures"));
            }
            return Err(error.suggest(&name.text, environment.signatures.keys()));
        };
        let mut renaming = Substitution::new();
        let mut flexible = Vec::new();
        for &old in &signature.flexible {
            let new = self.types.new_tycon(self.types.tycon(old).clone());
            renaming.insert(old, self.types.function_of(new));
            flexible.push(new);
        }
        let contents = self.substituted(&signature.contents, &renaming);
        self.check_steps().map_err(|error| error.at(&name.span))?;
        Ok(Signature { contents, flexible })
    }

    /// Returns the names that it adds.
    fn specification(
        &mut self,
        specification: &Specification,
        signature: &mut Signature,
        environment: &Environment,
    ) -> Result<Environment> {
        let mut bound = Environment::default();
        match specification {
            Specification::Value(name, ty) => {
                check_bindable(name)?;
                let mut variables = BTreeMap::new();
                type_variables(ty, &mut variables);
                let variables = Vec::from_iter(variables.into_values());
                let scheme = self.type_function(&variables, ty, environment)?.body;
                let value = Value::variable(self.variables.fresh(None), scheme);
                bound.values.insert_mut(name.text.clone(), value);
            }
            Specification::Type { head, admits_equality } => {
                let equality = if *admits_equality { Equality::Structure } else { Equality::None };
                let tycon = self.new_tycon(head, equality)?;
                signature.flexible.push(tycon);
                bound.add_type(&head.name.text, self.types.function_of(tycon).into());
            }
            Specification::Abbreviation(abbreviation) => {
                bound = self.abbreviations(std::slice::from_ref(abbreviation), environment)?;
            }
            Specification::Datatypes(datatypes) => {
                bound = self.datatypes(datatypes, environment)?;
                let declared = bound.types.values().filter(|ty| !ty.constructors.is_empty());
                signature.flexible.extend(declared.filter_map(|ty| self.types.tycon_of(&ty.function)));
            }
            Specification::Replication(name, path) => {
                bound.add_type(&name.text, self.type_name(path, environment)?)
            }
            Specification::Exception(constructor) => {
                let name = self.variables.fresh(None);
                let value = self.exception(constructor, name, environment)?;
                bound.values.insert_mut(constructor.name.text.clone(), value);
            }
            Specification::Structure(name, inner) => {
                let inner = self.signature(inner, environment)?;
                signature.flexible.extend(inner.flexible);
                bound.structures.insert_mut(name.text.clone(), inner.contents);
            }
            Specification::Include(included) => {
                let included = self.signature(included, environment)?;
                signature.flexible.extend(included.flexible);
                bound = included.contents;
            }
            Specification::SharedTypes(paths) => self.share_types(paths, signature)?,
            Specification::SharedStructures(paths) => self.share_structures(paths, signature)?,
        }
        Ok(bound)
    }

    /// Whether a type may take the place of a flexible one.
    pub(super) fn check_realisation(
        &mut self,
        tycon: Tycon,
        function: &TypeFunction,
        span: &Span,
    ) -> Result<()> {
        let specified = self.types.tycon(tycon).clone();
        let name = &specified.name;
        if specified.arity != function.parameters.len() {
            let message = format!(
                "the type `{name}` must have as many parameters as in the signature: {}",
                specified.arity
            );
            return Err(span.error(message));
        }
        if specified.equality != Equality::None && !self.types.admits_equality(function.body) {
            let actual = self.show(function.body);
            return Err(
                span.error(format!("the signature's `{name}` admits equality, and {actual} does not"))
            );
        }
        Ok(())
    }

    pub(super) fn substituted(&mut self, contents: &Environment, substitution: &Substitution) -> Environment {
        self.count_names(contents);
        let mut result = Environment::default();
        let value = |this: &mut Self, value: &Value| Value {
            scheme: this.types.substitute(value.scheme, substitution),
            ..value.clone()
        };
        for (name, specified) in &contents.values {
            result.values.insert_mut(name.clone(), value(self, specified));
        }
        for (name, TypeName { function, constructors }) in &contents.types {
            let body = self.types.substitute(function.body, substitution);
            let constructors =
                constructors.iter().map(|(name, it)| (name.clone(), value(self, it))).collect();
            let function = TypeFunction { parameters: function.parameters.clone(), body };
            result.types.insert_mut(name.clone(), TypeName { function, constructors });
        }
        for (name, inner) in &contents.structures {
            result.structures.insert_mut(name.clone(), self.substituted(inner, substitution));
        }
        result
    }
}
