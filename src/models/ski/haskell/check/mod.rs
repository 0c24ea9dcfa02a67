//! Haskell's types: Hindley and Milner's inference, with classes.
//!
//! The checker gives back each definition with its names resolved, and with a slot at each use of an
//! overloaded name. The slots say which dictionaries are meant, and the desugarer makes a copy of the
//! definition for each choice. A definition of the library is checked only when the desugarer asks for it.

mod bindings;
mod convert;
mod declare;
mod defaulting;
mod dependency;
mod derive;
mod dictionary;
mod entry;
mod expression;
mod instances;
mod messages;
mod modules;
mod names;
mod pattern;
mod records;
mod solve;
mod statements;
mod tables;
#[cfg(test)]
mod tests;
mod types;

use std::collections::HashMap;
use std::rc::Rc;

use typed_arena::Arena;

use super::ast::{Declarations, Module, Name, Slot, ValueId};
use crate::models::ski::target::Target;
use crate::text::{Diagnostic, Result, Span};
pub use dictionary::{Dictionaries, Dictionary};
pub use entry::Entry;
use modules::{LoadedModule, Loader};
use solve::{Given, Wanted};
use tables::{Class, DataType, Evidence, Instance, ModuleId, Scope, Synonym, Value};
pub use tables::{Definition, InstanceId};
use types::{ClassId, Node, Scheme, Ty, Types};
pub use types::{LIST, TypeId};

/// The first to be loaded.
const BASE_MODULE: ModuleId = ModuleId(0);

/// Owns the trees that the checker reads and makes on its way.
#[derive(Default)]
pub struct Trees {
    modules: Arena<Module>,
    checked: Arena<Declarations>,
}

/// What an error of the checker's means for the program.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    /// It is not meant to have types: it is F-lite, or has combinators, or its value is for the ROM to show.
    Untyped,
    /// It may run without.
    IllTyped,
    /// Without types it could only go wrong.
    Refused,
}

/// About the definition being checked.
struct Context<'a> {
    scope: Scope,
    /// How many `let`s deep the checker is.
    level: u32,
    /// For each name, the local variables that it has stood for, innermost last.
    locals: HashMap<&'a str, Vec<ValueId>>,
    /// Their names, in the order in which they were bound.
    bound: Vec<&'a str>,
    givens: Vec<Given>,
    wanted: Vec<Wanted>,
}

impl Context<'_> {
    fn new(scope: Scope) -> Self {
        Self {
            scope,
            level: 0,
            locals: HashMap::new(),
            bound: Vec::new(),
            givens: Vec::new(),
            wanted: Vec::new(),
        }
    }
}

pub struct Checker<'a> {
    trees: &'a Trees,
    target: &'a Target,
    /// Its names need no import, and its operators keep their fixity when they are defined anew.
    untyped_prelude: &'a Module,
    pub verdict: Verdict,
    loader: Loader,
    modules: Vec<LoadedModule<'a>>,
    types: Types<'a>,
    pub values: Vec<Value<'a>>,
    pub data_types: Vec<DataType<'a>>,
    tuples: HashMap<usize, TypeId>,
    synonyms: Vec<Synonym<'a>>,
    classes: Vec<Class<'a>>,
    instances: Vec<Instance<'a>>,
    /// By their class, and the constructor of the type that chooses them.
    instances_of: HashMap<(ClassId, Option<TypeId>), Vec<InstanceId>>,
    structural: HashMap<InstanceId, bool>,
    slots: Vec<Evidence>,
    slot_lists: Vec<Vec<Slot>>,
    parameters: usize,
    /// For some declarations, by their address: their mutually recursive groups.
    groups: HashMap<*const Declarations, Vec<Vec<usize>>>,
    context: Context<'a>,
}

impl<'a> Checker<'a> {
    pub fn new(trees: &'a Trees, untyped_prelude: &'a Module, target: &'a Target) -> Self {
        Self {
            trees,
            target,
            untyped_prelude,
            verdict: Verdict::IllTyped,
            loader: Loader::default(),
            modules: Vec::new(),
            types: Types::default(),
            values: Vec::new(),
            data_types: Vec::new(),
            tuples: HashMap::new(),
            synonyms: Vec::new(),
            classes: Vec::new(),
            instances: Vec::new(),
            instances_of: HashMap::new(),
            structural: HashMap::new(),
            slots: Vec::new(),
            slot_lists: Vec::new(),
            parameters: 0,
            groups: HashMap::new(),
            context: Context::new(Scope { module: BASE_MODULE, owner: None }),
        }
    }

    /// Does something at the top level of another scope, and then goes on where it was.
    fn within<T>(&mut self, scope: Scope, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = std::mem::replace(&mut self.context, Context::new(scope));
        let result = work(self);
        self.context = outer;
        result
    }

    fn judged(&mut self, verdict: Verdict, error: Diagnostic) -> Diagnostic {
        self.verdict = verdict;
        error
    }

    fn unknown(&mut self) -> Ty {
        self.types.add(Node::Unknown { level: self.context.level })
    }

    fn unknowns(&mut self, count: usize) -> Vec<Ty> {
        (0..count).map(|_| self.unknown()).collect()
    }

    fn add_value(&mut self, name: &'a str, span: &Span, definition: Definition<'a>) -> ValueId {
        self.values.push(Value {
            name,
            span: span.clone(),
            scope: self.context.scope,
            fixity: Default::default(),
            signature: None,
            scheme: None,
            recursion: None,
            instance_type: None,
            definition,
        });
        ValueId(self.values.len() - 1)
    }

    fn set_scheme(&mut self, value: ValueId, scheme: Scheme<'a>) {
        self.values[value.0].scheme = Some(Rc::new(scheme));
    }

    fn bind_local(&mut self, name: &'a Name) -> ValueId {
        let value = self.add_value(name.text(), name, Definition::Local);
        self.context.locals.entry(name.text()).or_default().push(value);
        self.context.bound.push(name.text());
        value
    }

    /// Checks something, and then forgets the local variables that it has bound.
    fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = self.context.bound.len();
        let result = check(self);
        for name in self.context.bound.split_off(outer) {
            self.context.locals.entry(name).or_default().pop();
        }
        result
    }

    /// Whether the program's author has written a value, and neither the library's nor the checker.
    pub fn is_own(&self, value: ValueId) -> bool {
        !self.values[value.0].span.source.is_built_in
    }

    /// The modules of the program's own that have been imported so far.
    pub fn imported(&self) -> impl Iterator<Item = &'a Module> {
        self.modules.iter().filter(|module| !module.is_library).skip(1).map(|module| module.syntax)
    }

    /// What the imported modules of the program's own have drawn.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        self.modules.iter().flat_map(|module| module.syntax.warnings.clone()).collect()
    }
}
