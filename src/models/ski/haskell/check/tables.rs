//! What the checker knows of each value, type, class and instance.

use std::collections::HashMap;
use std::rc::Rc;

use indexmap::IndexMap;

use super::types::{ClassId, Constraint, Scheme, Ty, TypeId};
use crate::models::ski::haskell::ast::{
    self, Fixity, Foreign, Function, Parameter, Pattern, QualifiedType, Rhs, Slot, SlotList, ValueId,
};
use crate::text::{Diagnostic, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ModuleId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct InstanceId(pub usize);

/// Where a text's names are looked up.
#[derive(Clone, Copy)]
pub struct Scope {
    pub module: ModuleId,
    /// In code that the checker writes for a type, its selectors and derived methods, that type's constructors come first.
    pub owner: Option<TypeId>,
}

pub struct Value<'a> {
    pub name: &'a str,
    pub span: Span,
    pub scope: Scope,
    pub fixity: Fixity,
    /// A signature is turned into a scheme when that is first needed.
    pub signature: Option<&'a QualifiedType>,
    pub scheme: Option<Rc<Scheme<'a>>>,
    /// While its type is being inferred: what a recursive call passes on.
    pub recursion: Option<SlotList>,
    /// For a method of an instance, the instance's type.
    pub instance_type: Option<TypeId>,
    pub definition: Definition<'a>,
}

#[derive(Clone)]
pub enum Definition<'a> {
    Local,
    Unchecked(&'a Function),
    Checked(&'a Function),
    /// A pattern binding, and one of its variables.
    Whole(&'a Pattern, &'a Rhs),
    Part(ValueId),
    Method {
        class: ClassId,
        index: usize,
    },
    Constructor {
        ty: TypeId,
        index: usize,
    },
    Selector(TypeId),
    Foreign(&'a Foreign),
    /// A mistake that counts only if the program reaches this.
    Failed(Diagnostic),
}

#[derive(Default)]
pub struct DataType<'a> {
    /// A tuple's is its constructor's, as `(,)`.
    pub name: String,
    pub parameters: Vec<&'a str>,
    pub constructors: Vec<Constructor<'a>>,
    pub by_name: HashMap<String, ValueId>,
    /// Its constructors and its fields, for `T(..)`.
    pub members: Vec<ValueId>,
    pub is_newtype: bool,
    pub is_in_base: bool,
}

impl DataType<'_> {
    pub fn is_tuple(&self) -> bool {
        self.name.starts_with('(')
    }
}

pub struct Constructor<'a> {
    pub name: String,
    pub value: ValueId,
    pub fields: Vec<Field<'a>>,
    pub infix: bool,
    pub is_record: bool,
}

#[derive(Clone, Copy)]
pub struct Field<'a> {
    pub name: Option<&'a str>,
    pub is_strict: bool,
    /// Its quantified variables are the type's parameters.
    pub ty: Ty,
}

pub struct Synonym<'a> {
    pub syntax: &'a ast::Synonym,
    pub module: ModuleId,
    pub body: Option<Ty>,
    /// So that one which leads back to itself is found.
    pub is_expanding: bool,
}

pub struct Class<'a> {
    pub syntax: &'a ast::Class,
    pub module: ModuleId,
    pub superclasses: Vec<Constraint>,
    /// In a method's scheme, the class's parameters and its constraint come first.
    pub methods: Vec<ValueId>,
    pub defaults: HashMap<usize, ValueId>,
}

impl<'a> Class<'a> {
    pub fn name(&self) -> &'a str {
        self.syntax.head.name.text()
    }
}

/// An instance's definitions by their names, each with where its own names are looked up.
pub type Methods<'a> = IndexMap<&'a str, (&'a Function, Scope)>;

pub fn methods_in(functions: &[Function], scope: Scope) -> Methods<'_> {
    functions.iter().map(|function| (function.name.text(), (function, scope))).collect()
}

pub struct Instance<'a> {
    pub span: Span,
    pub scope: Scope,
    pub variables: Vec<&'a str>,
    pub context: Vec<Constraint>,
    pub head: Constraint,
    /// A derived instance has none until one is needed.
    pub definitions: Option<Methods<'a>>,
    /// Those that have been asked for, by their positions in the class.
    pub methods: HashMap<usize, ValueId>,
    pub superclasses: Option<Rc<Superclasses>>,
    /// If it is derived: the instances that its fields need.
    pub derived_from: Option<Vec<InstanceId>>,
}

/// How an instance has its class's superclasses, given the dictionaries of its context.
pub struct Superclasses {
    pub parameters: Vec<Parameter>,
    pub slots: Vec<Slot>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TypeName {
    Data(TypeId),
    Synonym(usize),
    Class(ClassId),
}

/// How a constraint is met.
#[derive(Clone)]
pub enum Evidence {
    Open,
    Same(Slot),
    Parameter(Parameter),
    /// A dictionary has it, at this position among its superclasses.
    Superclass(Slot, usize),
    Instance(InstanceId, Vec<Slot>),
}
