//! What words are called, and what data they stand for.

use std::collections::HashMap;
use std::sync::Arc;

use super::{Printer, System};
use crate::arch::data::{CONS, NIL, TAG_STEP};
use crate::arch::image::Image;
use crate::arch::{Export, Tag, Width, Word};
use crate::models::ski::{Definition, Graph, Role};
use crate::text::printable;

/// Sharing can make a term exponentially longer than its graph.
const MAX_VALUE_BYTES: usize = 1 << 20;
const MAX_MESSAGE_CHARS: usize = 2000;
/// How many indirections are looked through, and how deep in the place of a function.
const MAX_INDIRECTIONS: usize = 64;
const MAX_INDIRECT_DEPTH: u32 = 2;

/// Gives the halves of the cell at an address, if there is one.
pub type Cells<'a> = &'a dyn Fn(Word) -> Option<[Word; 2]>;

/// What the words of one build are called.
pub struct Names {
    width: Width,
    signed: bool,
    combinators: HashMap<Word, Export>,
    graph: Option<Arc<Graph>>,
}

/// A constructor with all its fields.
pub struct Data<'a> {
    pub number: u32,
    pub name: &'a str,
    pub fields: Vec<Word>,
}

impl Names {
    pub fn new(rom: &Image, exports: Vec<Export>, graph: Option<Arc<Graph>>) -> Self {
        let combinators = exports.into_iter().rev().map(|export| (export.code, export)).collect();
        Self { width: rom.width, signed: rom.is_signed(), combinators, graph }
    }

    pub fn combinator(&self, word: Word) -> Option<&Export> {
        self.combinators.get(&word)
    }

    pub fn is_combinator(&self, word: Word, name: &str) -> bool {
        self.combinator(word).is_some_and(|export| export.name == name)
    }

    /// The source definition that a pointer stands for.
    pub fn definition(&self, word: Word) -> Option<&str> {
        self.graph.as_ref()?.starting_at(word).map(|definition| definition.name.as_str())
    }

    pub fn is_pointer(&self, word: Word) -> bool {
        self.width.tag(word) == Tag::Pointer
    }

    pub fn is_empty_list(&self, word: Word) -> bool {
        word == self.width.atom(NIL) || word == self.width.empty_string()
    }

    pub fn character(&self, word: Word) -> Option<char> {
        char::from_u32(
            word.checked_sub(self.width.first_character()).filter(|_| self.width.tag(word) == Tag::Atom)?,
        )
    }

    /// A word by itself, without following it if it is a pointer.
    pub fn word(&self, word: Word) -> String {
        let constructor =
            || self.graph.as_ref()?.constructors.get(word.checked_sub(self.width.null())? as usize);
        let name = match (self.width.tag(word), self.combinator(word)) {
            (_, Some(export)) => Some(export.name.clone()),
            (Tag::Integer, _) => Some(self.width.integer(word, self.signed).to_string()),
            _ if word == self.width.null() => Some("NULL".into()),
            _ if word == self.width.empty_string() => Some("\"\"".into()),
            (Tag::Atom, _) => self.character(word).map(|c| format!("{c:?}")).or(constructor().cloned()),
            _ => self.definition(word).map(str::to_owned),
        };
        name.unwrap_or_else(|| format!("<{}>", self.width.hex(word)))
    }

    /// The `x` of a cell `I x`.
    pub fn indirection(&self, word: Word, cells: Cells) -> Option<Word> {
        self.indirection_within(word, cells, MAX_INDIRECT_DEPTH)
    }

    fn indirection_within(&self, word: Word, cells: Cells, depth: u32) -> Option<Word> {
        let [function, argument] = cells(word).filter(|_| self.is_pointer(word))?;
        let function =
            depth.checked_sub(1).map_or(function, |depth| self.resolve_within(function, cells, depth));
        self.is_combinator(function, "I").then_some(argument)
    }

    /// The end of a chain of indirections.
    pub fn resolve(&self, word: Word, cells: Cells) -> Word {
        self.resolve_within(word, cells, MAX_INDIRECT_DEPTH)
    }

    fn resolve_within(&self, word: Word, cells: Cells, depth: u32) -> Word {
        let chain = std::iter::successors(Some(word), |&word| self.indirection_within(word, cells, depth));
        chain.take(MAX_INDIRECTIONS).last().unwrap_or(word)
    }

    pub fn data(&self, word: Word, cells: Cells) -> Option<Data<'_>> {
        let (graph, mut cell, mut fields) = (self.graph.as_ref()?, word, Vec::new());
        while self.is_pointer(cell) && fields.len() < TAG_STEP as usize {
            let [function, argument] = cells(cell)?;
            if let Some(head) = graph.starting_at(cell).filter(|head| head.role == Role::Constructor) {
                fields.reverse();
                let complete = (argument % TAG_STEP) as usize == fields.len();
                return complete.then_some(Data { number: argument / TAG_STEP, name: &head.name, fields });
            }
            fields.push(argument);
            cell = function;
        }
        None
    }

    /// The head and the tail of a list's cell, past any indirections.
    pub fn cons(&self, word: Word, cells: Cells) -> Option<[Word; 2]> {
        let fields = self.data(word, cells).filter(|data| data.number == CONS)?.fields;
        Some(<[Word; 2]>::try_from(fields).ok()?.map(|field| self.resolve(field, cells)))
    }

    /// A string that has been evaluated, or else its term.
    pub fn text(&self, word: Word, cells: Cells) -> String {
        let first = self.cons(self.resolve(word, cells), cells);
        let list = std::iter::successors(first, |[_, rest]| self.cons(*rest, cells));
        let text: Option<String> =
            list.take(MAX_MESSAGE_CHARS).map(|[head, _]| self.character(head)).collect();
        text.filter(|text| !text.is_empty()).unwrap_or_else(|| self.term(word, cells, MAX_MESSAGE_CHARS))
    }

    /// The term at `root`, cut short after `limit` bytes.
    pub fn term(&self, root: Word, cells: Cells, limit: usize) -> String {
        Printer::new(self, cells, limit).print(&[root]).text
    }

    /// Each definition that `main` reaches as `name = term`, a line each.
    pub fn listing(&self, graph: &Graph) -> String {
        let line = |definition: &Definition| {
            let term = if definition.addresses.is_empty() {
                self.word(definition.word)
            } else {
                self.term(definition.word, &|address| graph.cell(address), usize::MAX)
            };
            printable(&format!("{} = {term}", definition.name)) + "\n"
        };
        graph.definitions.iter().filter(|definition| definition.role == Role::Code).map(line).collect()
    }
}

impl System {
    /// The term at a word of the machine's memory as it is now.
    pub fn term(&self, word: Word) -> String {
        self.build.names.term(word, &|address| self.cell(address), MAX_VALUE_BYTES)
    }
}
