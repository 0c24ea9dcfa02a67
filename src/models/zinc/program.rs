//! A linked program: its words, and what the source says about them. A checkpoint stores this, so a
//! field may be added with a default, but never changed.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::arch::{Width, Word};

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Program {
    /// The address of the first word.
    pub base: Word,
    /// Constants and code.
    pub words: Vec<Word>,
    /// The address after the table of globals, which is filled downward from here.
    pub end: Word,
    pub globals: Vec<String>,
    pub entry: Word,
    /// The values that the ROM raises.
    pub exceptions: Vec<Word>,
    /// Whether it is for section 7's machine, whose environment is a list.
    pub is_simple: bool,
    /// In the order of their addresses.
    pub lines: Vec<Line>,
    pub functions: Vec<Function>,
    pub places: Vec<Place>,
    pub scopes: Vec<Scope>,
    /// The constructors that have no argument, by the addresses of their blocks.
    pub atoms: BTreeMap<Word, String>,
}

/// One instruction.
#[derive(Clone, Serialize, Deserialize)]
pub struct Line {
    pub address: Word,
    pub text: String,
    /// The variable that it reads, writes or calls.
    pub subject: Option<String>,
    /// Where the frame that a Reduce pushes goes on.
    pub continuation: Option<Word>,
    /// Positions in the program's tables.
    pub function: Option<usize>,
    pub place: usize,
    pub scope: usize,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Function {
    pub name: String,
    pub entry: Word,
}

/// A line of the source.
#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Place {
    pub file: String,
    pub line: usize,
    pub is_basis: bool,
    pub text: String,
}

/// The names in the real machine's environment.
#[derive(Clone, Serialize, Deserialize)]
pub struct Scope {
    pub cache: Vec<Option<String>>,
    pub captured: Option<Vec<String>>,
}

impl Program {
    /// The position of the instruction that has a word at an address, or that ends before it.
    pub fn line_number(&self, address: Word) -> Option<usize> {
        let is_inside = address.wrapping_sub(self.base) < self.words.len() as Word;
        self.lines.partition_point(|line| line.address <= address).checked_sub(1).filter(|_| is_inside)
    }

    pub fn line(&self, address: Word) -> Option<&Line> {
        self.line_number(address).map(|number| &self.lines[number])
    }

    pub fn is_instruction(&self, address: Word) -> bool {
        self.line(address).is_some_and(|line| line.address == address)
    }

    /// The Reduce that has pushed a frame which goes on at an address.
    pub fn call_before(&self, continuation: Word) -> Option<&Line> {
        self.line(continuation.checked_sub(1)?)
    }

    pub fn function_name(&self, line: &Line) -> &str {
        line.function.map_or("the top level", |number| &self.functions[number].name)
    }

    /// `fib (fib.sml:3)`
    pub fn place_of(&self, line: &Line) -> String {
        let place = &self.places[line.place];
        format!("{} ({}:{})", self.function_name(line), place.file, place.line)
    }

    pub fn first_global(&self) -> Word {
        self.end - self.globals.len() as Word
    }

    /// Whether a compiler could have made it, for a machine whose free RAM starts at `base`.
    pub fn is_sound(&self, width: Width, base: Word) -> bool {
        let size = self.words.len() + self.globals.len();
        let is_line = |line: &Line| {
            line.place < self.places.len()
                && line.scope < self.scopes.len()
                && line.function.is_none_or(|function| function < self.functions.len())
        };
        self.base == base
            && (u64::from(base) + size as u64..=u64::from(width.ram_base() + width.max_ram()))
                .contains(&self.end.into())
            && self
                .words
                .iter()
                .chain(&self.exceptions)
                .chain([&self.entry])
                .all(|&word| word <= width.mask())
            && self.lines.iter().all(is_line)
    }
}
