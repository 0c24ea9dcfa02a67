//! The words that the next part will write, and the cells of constants at the start of the heap.

use std::collections::{BTreeMap, BTreeSet};

use crate::arch::{Width, Word};
use crate::models::fp::objects::{self, NEGATIVE, POSITIVE, REAL, SYMBOL};
use crate::models::fp::syntax::{Atom, Object, Piece};

#[derive(Clone)]
pub struct Memory {
    pub width: Width,
    pub pending: BTreeMap<Word, Word>,
    heap: Word,
    /// The address after the last constant.
    pub boundary: Word,
    /// The cells below that whose definitions are gone. The report leaves them lost.
    holes: BTreeSet<Word>,
}

impl Memory {
    pub fn new(width: Width, heap: Word) -> Self {
        Self { width, pending: BTreeMap::new(), heap, boundary: heap, holes: BTreeSet::new() }
    }

    /// Only the address of a constant that is too large for RAM is cut short, and that is never run.
    pub fn write(&mut self, first: Word, words: &[Word]) {
        let mask = self.width.mask();
        self.pending.extend((first..).zip(words.iter().map(|word| word & mask)));
    }

    pub fn cells(&self) -> u32 {
        (self.boundary - self.heap) / 2
    }

    /// The pending words, as rows.
    pub fn take(&mut self) -> Vec<(Word, Vec<Word>)> {
        let mut rows: Vec<(Word, Vec<Word>)> = Vec::new();
        for (address, word) in std::mem::take(&mut self.pending) {
            match rows.last_mut() {
                Some((first, words)) if address - *first == words.len() as Word => words.push(word),
                _ => rows.push((address, vec![word])),
            }
        }
        rows
    }

    pub fn release(&mut self, cells: &[Word]) {
        for &cell in cells {
            self.holes.insert(cell);
            self.pending.remove(&cell);
            self.pending.remove(&(cell + 1));
        }
        while self.holes.remove(&(self.boundary - 2)) {
            self.boundary -= 2;
        }
    }

    /// Builds an object that lasts until its `cells` are released.
    pub fn constant(&mut self, object: &Object, cells: &mut Vec<Word>) -> Word {
        Builder { memory: self, cells, fills_holes: true }.object(object)
    }

    /// Builds an object above all the constants, where the collector may take it.
    pub fn argument(&mut self, object: &Object, cells: &mut Vec<Word>) -> Word {
        Builder { memory: self, cells, fills_holes: false }.object(object)
    }
}

struct Builder<'a> {
    memory: &'a mut Memory,
    cells: &'a mut Vec<Word>,
    fills_holes: bool,
}

impl Builder<'_> {
    fn cell(&mut self, value: Word, link: Word) -> Word {
        let hole = if self.fills_holes { self.memory.holes.pop_first() } else { None };
        let cell = hole.unwrap_or(self.memory.boundary);
        self.memory.boundary = self.memory.boundary.max(cell + 2);
        self.memory.write(cell, &[value, link]);
        self.cells.push(cell);
        cell
    }

    fn sequence(&mut self, elements: &[Word]) -> Word {
        elements.iter().rfold(objects::empty(self.memory.width), |rest, &element| self.cell(element, rest))
    }

    fn object(&mut self, object: &Object) -> Word {
        let mut words = Vec::new();
        let mut starts = Vec::new();
        for piece in object {
            match piece {
                Piece::Open => starts.push(words.len()),
                Piece::Atom(atom) => words.push(self.atom(atom)),
                Piece::Close => {
                    let elements = words.split_off(starts.pop().unwrap_or_default());
                    words.push(self.sequence(&elements));
                }
            }
        }
        words[0]
    }

    fn atom(&mut self, atom: &Atom) -> Word {
        let width = self.memory.width;
        let (kind, words) = match atom {
            Atom::Truth(value) => return objects::truth(width, *value),
            Atom::Integer { is_negative, digits } => {
                let number =
                    digits.parse::<i64>().ok().map(|number| if *is_negative { -number } else { number });
                if let Some(word) = number.and_then(|number| objects::small(width, number)) {
                    return word;
                }
                (if *is_negative { NEGATIVE } else { POSITIVE }, objects::limbs(width, digits))
            }
            // Adding 0 takes the sign off a zero.
            Atom::Real(real) => (REAL, vec![((real + 0.0).to_bits() >> 32) as Word, real.to_bits() as Word]),
            Atom::Symbol(text) => (SYMBOL, text.bytes().map(Word::from).collect()),
        };
        let chain = self.sequence(&words);
        self.cell(kind, chain) / 2
    }
}
