//! What names mean. A structure is an environment, and so is all that a declaration binds.

use std::rc::Rc;

use rpds::RedBlackTreeMap;

use crate::models::zinc::sml::typed::{Constructor, Operator, Variable};
use crate::models::zinc::sml::types::{Tycon, Type, TypeFunction};

/// A copy costs nothing, so each scope has its own.
pub type Names<T> = RedBlackTreeMap<Rc<str>, T>;

#[derive(Clone, Default)]
pub struct Environment {
    pub values: Names<Value>,
    pub types: Names<TypeName>,
    pub structures: Names<Environment>,
    pub signatures: Names<Signature>,
    pub type_variables: Names<Type>,
}

#[derive(Clone)]
pub struct Value {
    pub scheme: Type,
    pub meaning: Meaning,
    /// Whether a pattern can use it. A signature's `val` makes an ordinary value of a constructor.
    pub is_constructor: bool,
}

#[derive(Clone)]
pub enum Meaning {
    Variable(Variable),
    Constructor(Constructor),
    /// The variable holds its name.
    Exception(Variable),
    Ref,
    Operator(Operator),
}

#[derive(Clone)]
pub struct TypeName {
    pub function: TypeFunction,
    /// A datatype's.
    pub constructors: Rc<[(Rc<str>, Value)]>,
}

#[derive(Clone)]
pub struct Signature {
    /// The meanings of its values are only of the right kinds.
    pub contents: Environment,
    /// The types that it leaves to the structure.
    pub flexible: Vec<Tycon>,
}

impl Value {
    pub fn variable(variable: Variable, scheme: Type) -> Self {
        Self { scheme, meaning: Meaning::Variable(variable), is_constructor: false }
    }

    pub fn constructor(meaning: Meaning, scheme: Type) -> Self {
        Self { scheme, meaning, is_constructor: true }
    }
}

impl From<TypeFunction> for TypeName {
    fn from(function: TypeFunction) -> Self {
        Self { function, constructors: Rc::default() }
    }
}

fn extend<T: Clone>(names: &mut Names<T>, newer: &Names<T>) {
    if names.is_empty() {
        *names = newer.clone();
        return;
    }
    for (name, meaning) in newer {
        names.insert_mut(Rc::clone(name), meaning.clone());
    }
}

impl Environment {
    pub fn extend(&mut self, newer: &Self) {
        extend(&mut self.values, &newer.values);
        extend(&mut self.types, &newer.types);
        extend(&mut self.structures, &newer.structures);
        extend(&mut self.signatures, &newer.signatures);
    }

    /// How many names it has, without those inside its structures.
    pub fn size(&self) -> usize {
        self.values.size() + self.types.size() + self.structures.size() + self.signatures.size()
    }

    pub fn with(&self, newer: &Self) -> Self {
        let mut both = self.clone();
        both.extend(newer);
        both
    }

    /// Binds a type's name, and those of its constructors.
    pub fn add_type(&mut self, name: &Rc<str>, ty: TypeName) {
        for (name, constructor) in ty.constructors.iter() {
            self.values.insert_mut(Rc::clone(name), constructor.clone());
        }
        self.types.insert_mut(Rc::clone(name), ty);
    }
}
