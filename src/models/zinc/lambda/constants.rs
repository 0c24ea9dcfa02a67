//! The values that the loader can make. They lie outside the heap, and never point into it.

use std::rc::Rc;

use indexmap::IndexSet;

use crate::models::zinc::sml::ast::Literal;
use crate::models::zinc::sml::typed::{Constructor, Variable};
use crate::models::zinc::values::MAX_TAGGED_VARIANTS;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ConstantId(usize);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    Literal(Literal),
    /// A constructor with no argument. There is one block for each, so its address tells it.
    Atom {
        name: Rc<str>,
        number: usize,
        is_wide: bool,
    },
    Block {
        tag: u8,
        fields: Vec<ConstantId>,
    },
    /// What tells one exception from another: a block that holds its name. The Basis has only one
    /// of each name, and others have the variable that declares them.
    ExceptionName {
        text: ConstantId,
        declaration: Option<Variable>,
    },
}

impl Constant {
    pub fn integer(number: i64) -> Self {
        Self::Literal(Literal::Integer(number))
    }

    pub fn string(text: &str) -> Self {
        Self::Literal(Literal::String(text.as_bytes().into()))
    }

    pub fn unit() -> Self {
        Self::Atom { name: "()".into(), number: 0, is_wide: false }
    }

    pub fn boolean(value: bool) -> Self {
        Self::atom(&Constructor::boolean(value))
    }

    pub fn atom(constructor: &Constructor) -> Self {
        let is_wide = constructor.variants.len() > MAX_TAGGED_VARIANTS;
        Self::Atom { name: constructor.variant().name.clone(), number: constructor.number, is_wide }
    }

    pub fn parts(&self) -> &[ConstantId] {
        match self {
            Self::Literal(_) | Self::Atom { .. } => &[],
            Self::Block { fields, .. } => fields,
            Self::ExceptionName { text, .. } => std::slice::from_ref(text),
        }
    }
}

/// Each once. A constant comes after its parts.
#[derive(Default)]
pub struct Constants(IndexSet<Constant>);

impl Constants {
    pub fn add(&mut self, constant: Constant) -> ConstantId {
        ConstantId(self.0.insert_full(constant).0)
    }

    pub fn get(&self, id: ConstantId) -> &Constant {
        &self.0[id.0]
    }

    pub fn exception_name(&mut self, name: &str, declaration: Option<Variable>) -> ConstantId {
        let text = self.add(Constant::string(name));
        self.add(Constant::ExceptionName { text, declaration })
    }

    /// One of the Basis that has no argument.
    pub fn exception(&mut self, name: &str) -> ConstantId {
        let name = self.exception_name(name, None);
        self.add(Constant::Block { tag: 0, fields: vec![name] })
    }
}
