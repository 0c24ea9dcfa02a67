//! The second half of a declaration: a name, with the pointers, arrays and parameters around it.

use std::rc::Rc;

use super::Parser;
use super::specifier::is_identifier;
use crate::cc::limits::{MAX_ARGUMENTS, MAX_TYPE_PARTS};
use crate::cc::preprocess::Token;
use crate::cc::types::{Shape, Signature, Type};
use crate::text::{Result, Span};

pub struct Declarator<'a> {
    pub name: Option<&'a Token>,
    pub ty: Type,
    /// Its parameters' names, if it declares a function.
    pub parameters: Vec<Option<&'a Token>>,
}

/// One step from a type to a type that is made of it.
enum Derivation<'a> {
    /// With the qualifiers of this type.
    Pointer(Type),
    Array(Option<u32>),
    Function(Parameters<'a>),
}

#[derive(Default)]
struct Parameters<'a> {
    types: Option<Vec<Type>>,
    names: Vec<Option<&'a Token>>,
    is_variadic: bool,
}

impl<'a> Parser<'a> {
    pub fn declarator(&mut self, base: &Type) -> Result<Declarator<'a>> {
        let start = &self.peek().span;
        let mut name = None;
        let derivations = self.derivations(&mut name)?;
        let mut declarator = Declarator { name, ty: base.clone(), parameters: Vec::new() };
        for derivation in derivations {
            declarator = self.derive(declarator, derivation, name.map_or(start, |name| &name.span))?;
        }
        Ok(declarator)
    }

    pub fn named_declarator(&mut self, base: &Type) -> Result<(&'a Token, Type)> {
        let declarator = self.declarator(base)?;
        Ok((declarator.name.ok_or_else(|| self.expected("a name"))?, declarator.ty))
    }

    /// A type as a cast or `sizeof` has it.
    pub fn type_name(&mut self) -> Result<Type> {
        let base = self.plain_specifiers()?;
        let declarator = self.declarator(&base)?;
        match declarator.name {
            Some(name) => Err(name.span.error(format!("expected `)`, found `{}`", name.text))),
            None => Ok(declarator.ty),
        }
    }

    /// In the order in which they apply to the base type.
    fn derivations(&mut self, name: &mut Option<&'a Token>) -> Result<Vec<Derivation<'a>>> {
        let mut derivations = Vec::new();
        while self.eat("*") {
            derivations.push(Derivation::Pointer(self.qualifiers()));
        }
        let mut inner = Vec::new();
        let after = self.ahead(1);
        if self.peek().is("(") && !after.is(")") && !self.starts_type(after) {
            self.next();
            inner = self.nested(|parser| parser.derivations(name))?;
            self.expect(")")?;
        } else if is_identifier(self.peek()) {
            *name = Some(self.next());
        }
        let mut suffixes = Vec::new();
        loop {
            if self.eat("[") {
                suffixes.push(Derivation::Array(self.nested(Self::length)?));
            } else if self.eat("(") {
                suffixes.push(Derivation::Function(self.nested(Self::parameters)?));
            } else {
                break;
            }
        }
        derivations.extend(suffixes.into_iter().rev().chain(inner));
        Ok(derivations)
    }

    fn qualifiers(&mut self) -> Type {
        let mut qualifiers = Type::VOID;
        loop {
            if self.eat("const") {
                qualifiers.is_const = true;
            } else if self.eat("volatile") {
                qualifiers.is_volatile = true;
            } else if !self.eat("restrict") {
                return qualifiers;
            }
        }
    }

    fn length(&mut self) -> Result<Option<u32>> {
        if self.eat("]") {
            return Ok(None);
        }
        let span = &self.peek().span;
        let length = self.conditional()?;
        let Some(length) = self.integer_value(&length) else {
            let error = span.error("variable-length arrays are outside the subset");
            return Err(error.help("give a constant length: a number, a macro or an enumerator"));
        };
        let length = u64::try_from(length)
            .map_err(|_| self.or_wider(span.error(format!("an array cannot have {length} elements"))))?;
        self.expect("]")?;
        self.check_size(length, span).map(Some)
    }

    fn parameters(&mut self) -> Result<Parameters<'a>> {
        let mut parameters = Parameters::default();
        if self.eat(")") {
            return Ok(parameters);
        }
        let types = parameters.types.insert(Vec::new());
        if self.peek().is("void") && self.ahead(1).is(")") {
            self.position += 2;
            return Ok(parameters);
        }
        loop {
            if self.eat("...") {
                parameters.is_variadic = true;
                break;
            }
            let span = &self.peek().span;
            if types.len() == MAX_ARGUMENTS {
                return Err(span.error(format!("a function takes up to {MAX_ARGUMENTS} parameters")));
            }
            let base = self.plain_specifiers()?;
            let Declarator { name, ty, .. } = self.declarator(&base)?;
            parameters.names.push(name);
            types.push(match &ty.shape {
                Shape::Void => return Err(span.error("a parameter cannot be `void`")),
                Shape::Array(element, _) => Type::clone(element).pointer(),
                Shape::Function(_) => ty.pointer(),
                _ => ty,
            });
            if !self.eat(",") {
                break;
            }
        }
        self.expect(")")?;
        Ok(parameters)
    }

    fn derive(
        &self,
        from: Declarator<'a>,
        derivation: Derivation<'a>,
        span: &Span,
    ) -> Result<Declarator<'a>> {
        let Declarator { name, ty, .. } = from;
        let mut parameters = Vec::new();
        let ty = match derivation {
            Derivation::Pointer(qualifiers) => ty.pointer().qualified_as(&qualifiers),
            Derivation::Array(length) => {
                self.check_size(u64::from(self.size(&ty, span)?) * u64::from(length.unwrap_or(0)), span)?;
                ty.array(length)
            }
            Derivation::Function(_) if ty.is_array() || ty.signature().is_some() => {
                return Err(span
                    .error("a function cannot return an array or a function")
                    .help("return a pointer"));
            }
            Derivation::Function(Parameters { types, names, is_variadic }) => {
                parameters = names;
                let signature = Signature { result: ty.unqualified(), parameters: types, is_variadic };
                Type::of(Shape::Function(Rc::new(signature)))
            }
        };
        if ty.parts() > MAX_TYPE_PARTS {
            return Err(span.error(format!("this type has more than {MAX_TYPE_PARTS} parts")));
        }
        Ok(Declarator { name, ty, parameters })
    }
}
