//! What stands only at the top of a file: its header, types, classes and instances.

use std::collections::HashSet;

use super::{Declarations, Name};
use crate::text::{Diagnostic, Span};

#[derive(Default)]
pub struct Module {
    pub extensions: Vec<Name>,
    pub name: Option<Name>,
    pub exports: Option<Vec<Entity>>,
    pub imports: Vec<Import>,
    pub declarations: Declarations,
    pub types: Vec<DataType>,
    pub synonyms: Vec<Synonym>,
    pub classes: Vec<Class>,
    pub instances: Vec<Instance>,
    pub foreign: Vec<Foreign>,
    pub defaults: Option<Vec<Type>>,
    /// Each constructor in a pattern, and each one anywhere.
    pub matched: Vec<Mention>,
    pub applied: Vec<Mention>,
    /// Each name of a type or a class in a type.
    pub type_names: Vec<Name>,
    /// Whether the whole file is in braces, as F-lite is.
    pub in_braces: bool,
    /// If an expression takes the place of `main`: `main`, and the names that it leads to.
    /// A mistake in one of these counts only if the expression reaches it.
    pub replaced: HashSet<String>,
    /// Those of them that could not be read.
    pub unreadable: Vec<(Name, Diagnostic)>,
    /// The mistakes that matter only if the module is to have types.
    pub type_errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

impl Module {
    /// In Haskell it must, to define the prelude's names.
    pub fn imports_prelude(&self) -> bool {
        self.imports.iter().any(|import| import.module.text() == "Prelude")
    }
}

/// A constructor where it is written, and how many arguments it has there.
pub struct Mention {
    pub name: Name,
    pub arguments: usize,
}

/// An entry in a list of imports or exports.
pub enum Entity {
    Value(Name),
    Type(Name, Members),
    Module(Name),
}

/// The constructors, fields or methods that come with a type or a class.
pub enum Members {
    All,
    Listed(Vec<Name>),
}

pub struct Import {
    pub module: Name,
    pub is_qualified: bool,
    pub alias: Option<Name>,
    /// Whether the list is of what does not come.
    pub hides: bool,
    pub list: Option<Vec<Entity>>,
}

#[derive(Clone)]
pub struct Type {
    pub span: Span,
    pub kind: TypeKind,
}

#[derive(Clone)]
pub enum TypeKind {
    /// For these two, the span is the name.
    Variable,
    Named,
    Function,
    List,
    Tuple(usize),
    Apply(Box<Type>, Vec<Type>),
}

/// A context's constraints are read as types: `Eq a` is an application.
#[derive(Clone)]
pub struct QualifiedType {
    pub context: Vec<Type>,
    pub body: Type,
}

impl Type {
    /// What it applies, and to what.
    pub fn spine(&self) -> (&Self, Vec<&Self>) {
        let mut head = self;
        let mut reversed = Vec::new();
        while let TypeKind::Apply(function, arguments) = &head.kind {
            reversed.extend(arguments.iter().rev());
            head = function;
        }
        reversed.reverse();
        (head, reversed)
    }
}

/// The `T a b` after `data`, `type` or `class`.
pub struct Head {
    pub name: Name,
    pub parameters: Vec<Name>,
}

pub struct DataType {
    pub head: Head,
    pub constructors: Vec<Constructor>,
    pub is_newtype: bool,
    pub deriving: Vec<Name>,
}

pub struct Constructor {
    pub name: Name,
    pub fields: Vec<Field>,
    pub infix: bool,
    pub is_record: bool,
}

pub struct Field {
    pub name: Option<Name>,
    pub is_strict: bool,
    pub ty: Type,
}

impl Constructor {
    pub fn strictness(&self) -> Vec<bool> {
        self.fields.iter().map(|field| field.is_strict).collect()
    }
}

pub struct Synonym {
    pub head: Head,
    pub body: Type,
}

pub struct Class {
    pub context: Vec<Type>,
    pub head: Head,
    /// The parameter that chooses the instance. Only the library's classes have more than one.
    pub key: usize,
    /// Those that the instance then decides, as `| key -> a b` lists them.
    pub decided: Vec<usize>,
    pub declarations: Declarations,
}

pub struct Instance {
    pub head: QualifiedType,
    pub declarations: Declarations,
}

/// The library's way to give a type to something untyped.
pub struct Foreign {
    pub name: Name,
    /// A combinator or a definition of the untyped prelude, or else a C function of the ROM.
    pub entity: String,
    pub is_c: bool,
    pub ty: QualifiedType,
}
