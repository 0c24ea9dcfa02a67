//! Resolves overloading at compile time, by a copy of a value for each choice of dictionaries that is used.
//!
//! Only polymorphic recursion can ask for copies without end. There a dictionary is passed at run time, as a
//! function from a number to a superclass's dictionary or to a method.

mod copies;
mod local;
mod passed;
mod uses;

use std::collections::HashMap;

use indexmap::IndexMap;

use super::Desugarer;
use super::constructors::Number;
use crate::models::ski::core::{Id, Var};
use crate::models::ski::haskell::ast::{Function, Slot, SlotList, ValueId};
use crate::models::ski::haskell::check::{Checker, Dictionaries, Dictionary, InstanceId, TypeId};
use crate::text::{Result, Span, grouped};

const MAX_COPIES: usize = 200_000;

/// The dictionaries that a copy is made for. Where there is none, the copy takes it as an argument.
type Key = Vec<Option<Dictionary>>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Original {
    Value(ValueId),
    Dictionary(InstanceId),
}

pub struct LocalCopy<'a> {
    pub function: &'a Function,
    pub key: Key,
    pub var: Var,
}

struct OverloadedLocal<'a> {
    function: &'a Function,
    /// The position of its declarations among those that are open.
    block: usize,
    copies: HashMap<Key, Var>,
}

pub struct Specialiser<'a> {
    pub checker: Checker<'a>,
    /// Each with its global.
    copies: IndexMap<(Original, Key), usize>,
    /// The globals that are kept for the first copies of the program's own overloaded values.
    reserved: HashMap<ValueId, usize>,
    local_copies: usize,
    scope: Dictionaries,
    overloaded_locals: HashMap<Var, OverloadedLocal<'a>>,
    /// For the declarations around the code in hand, the copies that are still to be made.
    blocks: Vec<Vec<LocalCopy<'a>>>,
    pub first_constructors: HashMap<TypeId, Number>,
    /// The words that are to hold the addresses of C functions.
    pub routines: Vec<(Id, String)>,
    /// Whether an Int has had to use an operation of Integer's.
    pub limits_integers: bool,
}

/// A definition's name without the type that it was copied for: `sum.go` for `sum@Int.go`.
pub fn plain_name(name: &str) -> String {
    let starts_label =
        |&(at, _): &(usize, &str)| name[at + 1..].starts_with(|c: char| c.is_uppercase() || "[(".contains(c));
    let Some((at, _)) = name.match_indices('@').find(starts_label) else { return name.into() };
    name[..at].to_owned() + name[at..].find('.').map_or("", |dot| &name[at + dot..])
}

fn key_of(dictionaries: &[Dictionary]) -> Key {
    dictionaries
        .iter()
        .map(|dictionary| if dictionary.is_known() { Some(dictionary.clone()) } else { None })
        .collect()
}

impl<'a> Specialiser<'a> {
    pub fn new(checker: Checker<'a>) -> Self {
        Self {
            checker,
            copies: IndexMap::new(),
            reserved: HashMap::new(),
            local_copies: 0,
            scope: Dictionaries::new(),
            overloaded_locals: HashMap::new(),
            blocks: Vec::new(),
            first_constructors: HashMap::new(),
            routines: Vec::new(),
            limits_integers: false,
        }
    }

    pub fn dictionary(&mut self, slot: Slot) -> Result<Dictionary> {
        self.checker.dictionary(slot, &self.scope)
    }

    pub fn dictionaries(&mut self, slots: SlotList) -> Result<Vec<Dictionary>> {
        self.checker.dictionaries(slots, &self.scope)
    }

    fn check_count(&self, span: &Span) -> Result<()> {
        if self.copies.len() + self.local_copies < MAX_COPIES {
            return Ok(());
        }
        let error = span.error(format!(
            "overloading asks for more than {} copies of definitions",
            grouped(MAX_COPIES as u64)
        ));
        Err(error.help("give some functions a signature without a context"))
    }

    /// Whether a value of Base's has been asked for.
    pub fn uses(&self, name: &str) -> bool {
        self.copies.contains_key(&(Original::Value(self.checker.base_value(name)), Key::new()))
    }

    /// The name of the type that a copy is for.
    fn label(&mut self, original: Original, key: &Key) -> Option<String> {
        let own = match original {
            Original::Value(value) => self.checker.values[value.0].instance_type,
            Original::Dictionary(instance) => {
                self.checker.type_of(&Dictionary::Instance(instance, Vec::new()))
            }
        };
        let ty =
            own.or_else(|| key.iter().flatten().next_back().and_then(|last| self.checker.type_of(last)))?;
        Some(self.checker.data_types[ty.0].name.trim_start_matches("Prim").replace("->", "(->)"))
    }
}

impl<'a> Desugarer<'a> {
    pub fn specialiser(&mut self) -> &mut Specialiser<'a> {
        self.specialiser.as_mut().expect("only a program with types has what leads here")
    }
}
