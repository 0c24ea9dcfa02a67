//! The lexicon: a jump table whose entries never move.

use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;

use indexmap::IndexMap;

use super::leaf::Code;
use crate::arch::Word;
use crate::models::fp::program::{ENTRY_WORDS, Map, NAMELESS};
use crate::models::fp::syntax::Name;
use crate::text::{Result, Span, grouped};

#[derive(Clone)]
pub struct Definition {
    pub address: Word,
    pub code: Rc<Code>,
    pub text: Span,
}

impl Definition {
    pub fn block(&self) -> Range<Word> {
        self.address..self.address + self.code.here()
    }
}

#[derive(Clone, Default)]
pub struct Entry {
    pub definition: Option<Definition>,
    pub is_traced: bool,
    /// Of its name, which the machine has only while it may have to print it.
    pub name_cells: Vec<Word>,
}

#[derive(Clone)]
pub struct Lexicon {
    pub map: Map,
    pub entries: IndexMap<String, Entry>,
    /// The entries whose words have yet to be written.
    pub changed: BTreeSet<usize>,
}

impl Lexicon {
    pub fn new(map: Map) -> Self {
        Self { map, entries: IndexMap::from([(NAMELESS.into(), Entry::default())]), changed: BTreeSet::new() }
    }

    /// A name gets its entry when it is first defined or used, and keeps it.
    pub fn entry(&mut self, name: &Name) -> Result<usize> {
        if let Some(entry) = self.entries.get_index_of(&name.text) {
            return Ok(entry);
        }
        let capacity = (self.map.code - self.map.lexicon) / ENTRY_WORDS;
        if self.entries.len() == capacity as usize {
            let error = name
                .span
                .error(format!("the lexicon is full: it has room for {} names", grouped(capacity - 1)));
            return Err(error.help("raise --code-area, or try --word 32"));
        }
        self.changed.insert(self.entries.len());
        Ok(self.entries.insert_full(name.text.clone(), Entry::default()).0)
    }

    /// Forgets the newest names, which no code may call.
    pub fn truncate(&mut self, names: usize) {
        self.entries.truncate(names);
        self.changed.split_off(&names);
    }

    /// The user's functions, in the order of their entries.
    pub fn defined(&self) -> impl Iterator<Item = (&str, &Entry, &Definition)> {
        let all = self.entries.iter().skip(1);
        all.filter_map(|(name, entry)| Some((name.as_str(), entry, entry.definition.as_ref()?)))
    }

    /// The entry of a function that a command names.
    pub fn find(&self, name: &Name) -> Result<usize> {
        let entry = self.entries.get_full(&name.text).filter(|(_, _, entry)| entry.definition.is_some());
        entry.map(|(number, ..)| number).ok_or_else(|| {
            let error = name.span.error(format!("`{}` is not a defined function", name.text));
            error.suggest(&name.text, self.defined().map(|(name, ..)| name))
        })
    }
}
