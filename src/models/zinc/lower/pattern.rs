//! Patterns in the terms of blocks: a test of one word, and patterns for its fields.

use crate::models::zinc::sml::ast::Literal;
use crate::models::zinc::sml::typed::{self, Constructor, Shape, Variable};
use crate::models::zinc::sml::types::Types;
use crate::models::zinc::values::MAX_TAGGED_VARIANTS;
use crate::text::deep;

#[derive(Default)]
pub struct Pattern {
    /// The variables that stand for the whole value.
    pub names: Vec<Variable>,
    pub test: Option<Test>,
}

pub struct Test {
    pub head: Head,
    pub parts: Vec<Pattern>,
    /// The variables that stand for all the parts as one record, which a constructor has taken apart.
    pub record_names: Vec<Variable>,
}

#[derive(Clone)]
pub enum Head {
    /// Or a `ref`. It needs no test.
    Record,
    Variant(Constructor),
    Literal(Literal),
    Exception(Variable),
}

/// Tells the heads of one type apart.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Key {
    Number(usize),
    Literal(Literal),
    Exception(Variable),
}

impl Head {
    pub fn key(&self) -> Key {
        match self {
            Self::Record => Key::Number(0),
            Self::Variant(constructor) => Key::Number(constructor.number),
            Self::Literal(literal) => Key::Literal(literal.clone()),
            Self::Exception(name) => Key::Exception(*name),
        }
    }

    /// How many heads its type has, if a match can list them all.
    pub fn alternatives(&self) -> Option<usize> {
        match self {
            Self::Record => Some(1),
            Self::Variant(constructor) => Some(constructor.variants.len()),
            Self::Literal(Literal::Character(_)) => Some(256),
            Self::Literal(_) | Self::Exception(_) => None,
        }
    }

    /// The field of its first part.
    pub fn first_field(&self) -> usize {
        match self {
            Self::Variant(constructor) => usize::from(constructor.variants.len() > MAX_TAGGED_VARIANTS),
            Self::Exception(_) => 1,
            Self::Record | Self::Literal(_) => 0,
        }
    }
}

impl Pattern {
    pub fn new(pattern: &typed::Pattern, types: &Types) -> Self {
        let part = |pattern| deep(|| Self::new(pattern, types));
        match pattern {
            typed::Pattern::Any => Self::default(),
            typed::Pattern::Bind(variable, inner) => {
                let mut pattern = part(inner);
                pattern.names.push(*variable);
                pattern
            }
            typed::Pattern::Literal(literal) => Self::test(Head::Literal(literal.clone()), Vec::new()),
            typed::Pattern::Record(given, ty) => {
                let fields = types.fields(*ty).expect("the checker has resolved each record");
                let mut parts: Vec<Self> = fields.iter().map(|_| Self::default()).collect();
                for (label, field) in given {
                    parts[fields.partition_point(|(other, _)| other < label)] = part(field);
                }
                Self::test(Head::Record, parts)
            }
            typed::Pattern::Ref(contents) => Self::test(Head::Record, vec![part(contents)]),
            typed::Pattern::Exception(name, argument) => {
                Self::test(Head::Exception(*name), Vec::from_iter(argument.as_deref().map(part)))
            }
            typed::Pattern::Construct(constructor, argument) => {
                let head = Head::Variant(constructor.clone());
                match (argument.as_deref().map(part), constructor.variant().shape) {
                    (Some(record), Shape::Fields(count)) => {
                        let parts = record.test.map_or_else(|| Self::wildcards(count), |test| test.parts);
                        Self {
                            names: Vec::new(),
                            test: Some(Test { head, parts, record_names: record.names }),
                        }
                    }
                    (argument, _) => Self::test(head, Vec::from_iter(argument)),
                }
            }
        }
    }

    fn test(head: Head, parts: Vec<Self>) -> Self {
        Self { names: Vec::new(), test: Some(Test { head, parts, record_names: Vec::new() }) }
    }

    pub fn wildcards(count: usize) -> Vec<Self> {
        (0..count).map(|_| Self::default()).collect()
    }

    pub fn is_wildcard(&self) -> bool {
        self.names.is_empty() && self.test.is_none()
    }

    pub fn variables(&self, found: &mut Vec<Variable>) {
        found.extend(&self.names);
        if let Some(test) = &self.test {
            found.extend(&test.record_names);
            test.parts.iter().for_each(|part| deep(|| part.variables(found)));
        }
    }
}
