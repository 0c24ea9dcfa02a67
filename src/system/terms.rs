//! What words are called.

use std::collections::HashMap;
use std::sync::Arc;

use super::{Printer, System};
use crate::arch::{Export, Tag, Width, Word};
use crate::compiler::Graph;

/// Sharing can make a term exponentially longer than its graph.
const MAX_VALUE_BYTES: usize = 1 << 20;

/// Gives the halves of the cell at an address, if there is one.
pub type Cells<'a> = &'a dyn Fn(Word) -> Option<[Word; 2]>;

/// What the words of one build are called.
pub struct Names {
    width: Width,
    combinators: HashMap<Word, Export>,
    graph: Option<Arc<Graph>>,
}

impl Names {
    pub fn new(width: Width, exports: Vec<Export>, graph: Option<Arc<Graph>>) -> Self {
        Self {
            width,
            combinators: exports.into_iter().rev().map(|export| (export.code, export)).collect(),
            graph,
        }
    }

    pub fn combinator(&self, word: Word) -> Option<&Export> {
        self.combinators.get(&word)
    }

    /// The source definition that a pointer stands for.
    pub fn definition(&self, word: Word) -> Option<&str> {
        self.graph.as_ref()?.name_at(word)
    }

    /// A word by itself, without following it if it is a pointer.
    pub fn word(&self, word: Word) -> String {
        match (self.width.tag(word), self.combinator(word)) {
            (_, Some(export)) => export.name.clone(),
            (Tag::Integer, _) => word.to_string(),
            _ if word == self.width.null() => "NULL".into(),
            _ => self.definition(word).map_or_else(|| format!("<{}>", self.width.hex(word)), str::to_owned),
        }
    }

    /// The term at `root`, cut short after `limit` bytes.
    pub fn term(&self, root: Word, cells: Cells, limit: usize) -> String {
        Printer::new(self, cells, limit).print(&[root]).text
    }

    pub fn is_pointer(&self, word: Word) -> bool {
        self.width.tag(word) == Tag::Pointer
    }

    /// Each definition of a graph as `name = term`, a line each.
    pub fn listing(&self, graph: &Graph) -> String {
        let line = |definition: &crate::compiler::Definition| {
            let term = if definition.addresses.is_empty() {
                self.word(definition.word)
            } else {
                self.term(definition.word, &|address| graph.cell(address), usize::MAX)
            };
            crate::text::printable(&format!("{} = {term}", definition.name)) + "\n"
        };
        graph.definitions.iter().map(line).collect()
    }
}

impl System {
    /// The term at a word of the machine's memory as it is now.
    pub fn term(&self, word: Word) -> String {
        self.build.names.term(word, &|address| self.cell(address), MAX_VALUE_BYTES)
    }
}
