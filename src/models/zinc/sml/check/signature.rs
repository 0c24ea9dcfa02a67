//! What a signature specifies.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::Checker;
use super::environment::{Environment, Signature, TypeName, Value};
use crate::models::zinc::sml::ast::{self, Name, Path, Specification};
use crate::models::zinc::sml::types::{Equality, Substitution, Tycon, TypeFunction};
use crate::text::{Result, Span};

/// Signatures that name each other twice can double at each step.
const MAX_SPECIFICATIONS: usize = 100_000;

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

fn size(contents: &Environment) -> usize {
    let inner: usize = contents.structures.values().map(size).sum();
    1 + contents.values.size() + contents.types.size() + inner
}

/// The types that two structures both have, in pairs.
fn common_types(one: &Environment, other: &Environment, pairs: &mut Vec<[TypeFunction; 2]>) {
    for (name, ty) in &one.types {
        pairs.extend(other.types.get(name).map(|same| [ty.function.clone(), same.function.clone()]));
    }
    for (name, inner) in &one.structures {
        if let Some(same) = other.structures.get(name) {
            common_types(inner, same, pairs);
        }
    }
}

impl Checker {
    pub(super) fn signature(&mut self, written: &ast::Signature, outer: &Environment) -> Result<Signature> {
        match written {
            ast::Signature::Name(name) => self.signature_named(name, outer),
            ast::Signature::Body(specifications) => {
                let mut signature = Signature { contents: Environment::default(), flexible: Vec::new() };
                let mut environment = outer.clone();
                for specification in specifications {
                    let bound = self.specification(specification, &mut signature, &environment)?;
                    signature.contents.extend(&bound);
                    environment.extend(&bound);
                }
                Ok(signature)
            }
            ast::Signature::Where { signature, parameters, path, body } => {
                let mut signature = self.signature(signature, outer)?;
                let ty = self.type_name(path, &signature.contents)?;
                let tycon = self.flexible(&ty.function, &signature, &path.span)?;
                let function = self.type_function(parameters, body, outer)?;
                self.check_realisation(tycon, &function, &path.span)?;
                self.define(tycon, function, &mut signature);
                Ok(signature)
            }
        }
    }

    /// Each use of a signature has types of its own.
    fn signature_named(&mut self, name: &Name, environment: &Environment) -> Result<Signature> {
        let Some(signature) = environment.signatures.get(&name.text) else {
            let error = name.span.error(format!("the signature {} is not declared", name.text));
            return Err(error.suggest(&name.text, environment.signatures.keys()));
        };
        if size(&signature.contents) > MAX_SPECIFICATIONS {
            return Err(name.span.error("this signature specifies more than 100,000 names"));
        }
        let mut renaming = Substitution::new();
        let mut flexible = Vec::new();
        for &old in &signature.flexible {
            let new = self.types.new_tycon(self.types.tycon(old).clone());
            renaming.insert(old, self.types.function_of(new));
            flexible.push(new);
        }
        Ok(Signature { contents: self.substituted(&signature.contents, &renaming), flexible })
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
                let mut variables = BTreeMap::new();
                type_variables(ty, &mut variables);
                let scheme =
                    self.type_function(&Vec::from_iter(variables.into_values()), ty, environment)?.body;
                bound
                    .values
                    .insert_mut(name.text.clone(), Value::variable(self.variables.fresh(None), scheme));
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
                bound.values.insert_mut(
                    constructor.name.text.clone(),
                    self.exception(constructor, name, environment)?,
                );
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
            Specification::SharedTypes(paths) => {
                for pair in paths.windows(2) {
                    let one = self.type_name(&pair[0], &signature.contents)?.function;
                    let other = self.type_name(&pair[1], &signature.contents)?.function;
                    self.share(vec![[one, other]], signature, &pair[1])?;
                }
                bound = signature.contents.clone();
            }
            Specification::SharedStructures(paths) => {
                for pair in paths.windows(2) {
                    let one = self.structure_named(&pair[0], &signature.contents)?;
                    let other = self.structure_named(&pair[1], &signature.contents)?;
                    let mut pairs = Vec::new();
                    common_types(&one, &other, &mut pairs);
                    self.share(pairs, signature, &pair[1])?;
                }
                bound = signature.contents.clone();
            }
        }
        Ok(bound)
    }

    fn flexible(&self, function: &TypeFunction, signature: &Signature, span: &Span) -> Result<Tycon> {
        let tycon = self.types.tycon_of(function).filter(|tycon| signature.flexible.contains(tycon));
        tycon.ok_or_else(|| span.error("the signature has defined this type already"))
    }

    fn share(
        &mut self,
        mut pairs: Vec<[TypeFunction; 2]>,
        signature: &mut Signature,
        path: &Path,
    ) -> Result<()> {
        while let Some([one, other]) = pairs.pop() {
            if self.types.are_same(&one, &other) {
                continue;
            }
            let kept = self.flexible(&one, signature, &path.span)?;
            let replaced = self.flexible(&other, signature, &path.span)?;
            if self.types.tycon(kept).equality == Equality::None {
                self.types.set_equality(kept, self.types.tycon(replaced).equality);
            }
            self.check_realisation(replaced, &one, &path.span)?;
            let substitution = self.define(replaced, one, signature);
            for function in pairs.iter_mut().flatten() {
                function.body = self.types.substitute(function.body, &substitution);
            }
        }
        Ok(())
    }

    /// Makes one of a signature's flexible types stand for another.
    fn define(&mut self, tycon: Tycon, function: TypeFunction, signature: &mut Signature) -> Substitution {
        let substitution = Substitution::from([(tycon, function)]);
        signature.flexible.retain(|&other| other != tycon);
        signature.contents = self.substituted(&signature.contents, &substitution);
        substitution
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
