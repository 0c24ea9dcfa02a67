//! What words are called, and what data they stand for.

use std::collections::HashMap;

use num_bigint::BigInt;

use crate::arch::data::{BIG_TAG_FROM_END, CONS, NIL, TAG_STEP, real_of};
use crate::arch::image::Image;
use crate::arch::{Export, Tag, Width, Word};
use crate::models::ski::combinator::shown;
use crate::models::ski::combinators::graph::Graph;
use crate::models::ski::core::Role;

/// How many indirections are looked through, and how deep in the place of a function.
const MAX_INDIRECTIONS: usize = 64;
const MAX_INDIRECT_DEPTH: u32 = 2;

/// A longer big number is shown as its cells.
const MAX_LIMBS: usize = 1000;

/// Gives the halves of the cell at an address, if there is one.
pub type Cells<'a> = &'a dyn Fn(Word) -> Option<[Word; 2]>;

/// What the words of one program are called.
pub struct Names {
    pub graph: Graph,
    width: Width,
    signed: bool,
    combinators: HashMap<Word, Export>,
}

/// A constructor with all its fields.
pub struct Data<'a> {
    pub number: u32,
    pub name: &'a str,
    pub fields: Vec<Word>,
}

/// One cell of a list.
#[derive(Clone, Copy)]
pub struct Cons {
    pub head: Word,
    pub tail: Word,
}

impl Names {
    pub fn new(rom: &Image, exports: &[Export], graph: Graph) -> Self {
        // A word with several names has its first.
        let combinators = exports.iter().rev().map(|export| (export.code, shown(export.clone()))).collect();
        Self { graph, width: rom.width, signed: rom.is_signed(), combinators }
    }

    pub fn combinator(&self, word: Word) -> Option<&Export> {
        self.combinators.get(&word)
    }

    pub fn is_combinator(&self, word: Word, name: &str) -> bool {
        self.combinator(word).is_some_and(|export| export.name == name)
    }

    /// The source definition that a pointer stands for.
    pub fn definition(&self, word: Word) -> Option<&str> {
        self.graph.starting_at(word).map(|definition| definition.name.as_str())
    }

    pub fn is_pointer(&self, word: Word) -> bool {
        self.width.tag(word) == Tag::Pointer
    }

    pub fn is_null(&self, word: Word) -> bool {
        word == self.width.null()
    }

    pub fn is_empty_list(&self, word: Word) -> bool {
        word == self.width.atom(NIL) || word == self.width.empty_string()
    }

    pub fn character(&self, word: Word) -> Option<char> {
        if self.width.tag(word) != Tag::Atom {
            return None;
        }
        char::from_u32(word.checked_sub(self.width.first_character())?)
    }

    /// A word by itself, without following it if it is a pointer.
    pub fn word(&self, word: Word) -> String {
        if let Some(export) = self.combinator(word) {
            return export.name.clone();
        }
        let name = match self.width.tag(word) {
            Tag::Integer => Some(self.width.integer(word, self.signed).to_string()),
            Tag::Atom => self.atom(word),
            _ => self.definition(word).map(str::to_owned),
        };
        name.unwrap_or_else(|| format!("<{}>", self.width.hex(word)))
    }

    fn atom(&self, word: Word) -> Option<String> {
        if self.is_null(word) {
            Some("NULL".into())
        } else if word == self.width.empty_string() {
            Some("\"\"".into())
        } else if let Some(character) = self.character(word) {
            Some(format!("{character:?}"))
        } else {
            self.graph.constructors.get((word - self.width.null()) as usize).cloned()
        }
    }

    /// The `x` of a cell `I x`.
    pub fn indirection(&self, word: Word, cells: Cells) -> Option<Word> {
        self.indirection_within(word, cells, MAX_INDIRECT_DEPTH)
    }

    fn indirection_within(&self, word: Word, cells: Cells, depth: u32) -> Option<Word> {
        if !self.is_pointer(word) {
            return None;
        }
        let [mut function, argument] = cells(word)?;
        if depth > 0 {
            function = self.resolve_within(function, cells, depth - 1);
        }
        self.is_combinator(function, "I").then_some(argument)
    }

    /// The end of a short chain of indirections.
    pub fn resolve(&self, word: Word, cells: Cells) -> Word {
        self.resolve_within(word, cells, MAX_INDIRECT_DEPTH)
    }

    fn resolve_within(&self, word: Word, cells: Cells, depth: u32) -> Word {
        let chain = std::iter::successors(Some(word), |&word| self.indirection_within(word, cells, depth));
        chain.take(MAX_INDIRECTIONS).last().unwrap_or(word)
    }

    pub fn data(&self, word: Word, cells: Cells) -> Option<Data<'_>> {
        let mut cell = word;
        let mut fields = Vec::new();
        while self.is_pointer(cell) && fields.len() < TAG_STEP as usize {
            let [function, argument] = cells(cell)?;
            if let Some(head) = self.graph.starting_at(cell)
                && head.role == Role::Constructor
            {
                fields.reverse();
                let complete = (argument % TAG_STEP) as usize == fields.len();
                return complete.then_some(Data { number: argument / TAG_STEP, name: &head.name, fields });
            }
            fields.push(argument);
            cell = function;
        }
        None
    }

    /// A big number as it is written, if a word is one.
    pub fn big_number(&self, word: Word, cells: Cells) -> Option<String> {
        let data = self.data(word, cells)?;
        if data.number != (self.width.integers() - BIG_TAG_FROM_END) / TAG_STEP {
            return None;
        }
        let link = |word| if self.is_pointer(word) { cells(word) } else { None };
        let chain = std::iter::successors(link(*data.fields.first()?), |&[_, next]| link(next));
        let words: Vec<Word> = chain.take(MAX_LIMBS).map(|[word, _]| word).collect();
        if let Some(real) = real_of(&words) {
            return Some(format!("{real:?}"));
        }
        let (header, limbs) =
            words.split_first().filter(|(header, limbs)| **header as usize / 2 == limbs.len())?;
        let magnitude = limbs.iter().rfold(BigInt::ZERO, |high, limb| high * self.width.integers() + limb);
        Some(format!("{}{magnitude}", if header % 2 == 1 { "-" } else { "" }))
    }

    /// Its head and tail are past any indirections.
    pub fn cons(&self, word: Word, cells: Cells) -> Option<Cons> {
        let data = self.data(word, cells)?;
        match data.fields[..] {
            [head, tail] if data.number == CONS => {
                Some(Cons { head: self.resolve(head, cells), tail: self.resolve(tail, cells) })
            }
            _ => None,
        }
    }
}
