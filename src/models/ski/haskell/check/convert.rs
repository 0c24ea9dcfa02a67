//! Turns a type as it is written into one of the checker's. Synonyms are expanded on the way.

use std::rc::Rc;

use indexmap::IndexSet;

use super::tables::{Constructor, DataType, Definition, Field, Scope, TypeName};
use super::types::{Constraint, FUNCTION, LIST, Node, Scheme, Ty, TypeId};
use super::{Checker, messages::too_large};
use crate::models::ski::haskell::ast::{Head, Name, QualifiedType, Type, TypeKind, ValueId};
use crate::text::{Result, Span, deep};

/// The type variables in scope. Each becomes the quantified variable of its position.
pub struct Variables<'a> {
    pub names: IndexSet<&'a str>,
    /// Whether a new name is a new variable, as in a signature.
    pub is_open: bool,
}

impl<'a> Variables<'a> {
    pub fn open() -> Self {
        Self { names: IndexSet::new(), is_open: true }
    }

    pub fn of(head: &'a Head) -> Self {
        Self { names: head.parameters.iter().map(Name::text).collect(), is_open: false }
    }
}

impl<'a> Checker<'a> {
    pub(super) fn convert(&mut self, ty: &'a Type, variables: &mut Variables<'a>) -> Result<Ty> {
        let (Type { span, kind }, arguments) = ty.spine();
        let arguments = arguments.into_iter().map(|argument| self.convert(argument, variables));
        let arguments: Vec<Ty> = arguments.collect::<Result<_>>()?;
        let constructor = match kind {
            TypeKind::Function => FUNCTION,
            TypeKind::List => LIST,
            TypeKind::Tuple(size) => self.tuple_type(*size, span),
            TypeKind::Named => match self.type_named(span)? {
                TypeName::Data(constructor) => constructor,
                TypeName::Synonym(synonym) => return self.expand(synonym, &arguments, span),
                TypeName::Class(_) => {
                    return Err(span.error(format!("`{}` is a class, where a type should be", span.text())));
                }
            },
            TypeKind::Variable | TypeKind::Apply(..) => {
                if !variables.is_open && !variables.names.contains(span.text()) {
                    return Err(
                        span.error(format!("the type variable `{}` is not a parameter here", span.text()))
                    );
                }
                let (number, _) = variables.names.insert_full(span.text());
                let head = self.types.add(Node::Quantified(number));
                return Ok(self.types.apply(head, &arguments));
            }
        };
        let DataType { name, parameters, .. } = &self.data_types[constructor.0];
        if arguments.len() > parameters.len() {
            return Err(wrong_count(span, name, parameters.len(), arguments.len()));
        }
        Ok(self.types.applied(constructor, &arguments))
    }

    fn expand(&mut self, synonym: usize, arguments: &[Ty], span: &Span) -> Result<Ty> {
        let count = self.synonyms[synonym].syntax.head.parameters.len();
        let Some((own, more)) = arguments.split_at_checked(count) else {
            return Err(wrong_count(span, span.text(), count, arguments.len()));
        };
        let body = self.synonym_body(synonym)?;
        let expanded = self.types.substitute(body, own).map_err(|_| too_large(span))?;
        Ok(self.types.apply(expanded, more))
    }

    pub(super) fn synonym_body(&mut self, number: usize) -> Result<Ty> {
        let synonym = &mut self.synonyms[number];
        let syntax = synonym.syntax;
        let name = &syntax.head.name;
        if let Some(body) = synonym.body {
            return Ok(body);
        } else if std::mem::replace(&mut synonym.is_expanding, true) {
            let error = name.error(format!("the synonym `{}` is defined by itself", name.text()));
            return Err(error.help("a recursive type needs `data` or `newtype`"));
        }
        let scope = Scope { module: synonym.module, owner: None };
        let body =
            deep(|| self.within(scope, |this| this.convert(&syntax.body, &mut Variables::of(&syntax.head))))?;
        self.types.variables(&[body]).map_err(|_| too_large(name))?;
        self.synonyms[number].body = Some(body);
        Ok(body)
    }

    pub(super) fn constraint(&mut self, ty: &'a Type, variables: &mut Variables<'a>) -> Result<Constraint> {
        let (name, arguments) = ty.spine();
        if !matches!(name.kind, TypeKind::Named) {
            return Err(name.span.error("expected a class"));
        }
        let class = self.class_named(&name.span)?;
        let count = self.classes[class.0].syntax.head.parameters.len();
        if arguments.len() != count {
            return Err(wrong_count(&name.span, name.span.text(), count, arguments.len()));
        }
        let arguments = arguments.into_iter().map(|argument| self.convert(argument, variables));
        Ok(Constraint { class, arguments: arguments.collect::<Result<_>>()? })
    }

    pub(super) fn constraints(
        &mut self,
        all: &'a [Type],
        variables: &mut Variables<'a>,
    ) -> Result<Vec<Constraint>> {
        all.iter().map(|constraint| self.constraint(constraint, variables)).collect()
    }

    pub(super) fn scheme(
        &mut self,
        ty: &'a QualifiedType,
        mut variables: Variables<'a>,
    ) -> Result<Scheme<'a>> {
        let body = self.convert(&ty.body, &mut variables)?;
        let context = self.constraints(&ty.context, &mut variables)?;
        Ok(Scheme { variables: variables.names.into_iter().collect(), context, body })
    }

    pub(super) fn scheme_of(&mut self, id: ValueId) -> Result<Rc<Scheme<'a>>> {
        let value = &self.values[id.0];
        if let Some(scheme) = &value.scheme {
            return Ok(Rc::clone(scheme));
        }
        let Some(signature) = value.signature else {
            return Err(value.span.error(format!("`{}` needs a signature", value.name)));
        };
        let scheme = self.within(value.scope, |this| this.scheme(signature, Variables::open()))?;
        self.set_scheme(id, scheme);
        self.scheme_of(id)
    }

    /// Gives a type a constructor that has no declaration.
    pub(super) fn add_built_in_constructor(&mut self, ty: TypeId, name: &str, fields: &[Ty], span: &Span) {
        let index = self.data_types[ty.0].constructors.len();
        let value = self.add_value("", span, Definition::Constructor { ty, index });
        let fields = fields.iter().map(|&ty| Field { name: None, is_strict: false, ty }).collect();
        let constructor = Constructor { name: name.into(), value, fields, infix: false, is_record: false };
        self.add_constructor(ty, constructor);
    }

    pub(super) fn tuple_type(&mut self, size: usize, span: &Span) -> TypeId {
        if let Some(&ty) = self.tuples.get(&size) {
            return ty;
        }
        let ty = TypeId(self.data_types.len());
        let name = format!("({})", ",".repeat(size.saturating_sub(1)));
        self.data_types.push(DataType {
            name: name.clone(),
            parameters: vec!["a"; size],
            ..DataType::default()
        });
        self.tuples.insert(size, ty);
        let fields = self.types.quantified(0..size);
        self.add_built_in_constructor(ty, &name, &fields, span);
        ty
    }
}

fn wrong_count(span: &Span, name: &str, wanted: usize, given: usize) -> crate::text::Diagnostic {
    span.error(format!("`{name}` has {wanted} parameters, and is given {given} here"))
}
