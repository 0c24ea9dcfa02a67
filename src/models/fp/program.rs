//! A compiled program: what the host writes to RAM before each application. A checkpoint stores this, so a
//! field may be added with a default, but never changed.

use serde::{Deserialize, Serialize};

use crate::arch::{Width, Word};

/// `| jump | target | code | name | size | calls, in two words | elements, in two |`
pub const ENTRY_WORDS: Word = 9;
pub const ENTRY_CODE: Word = 2;

pub const ENTRY_SIZE: Word = 4;
pub const ENTRY_COUNTS: Word = 5;

/// The lexicon's first entry is the application's. No definition can have this name.
pub const NAMELESS: &str = "(application)";

#[derive(Clone, Serialize, Deserialize)]
pub struct Program {
    pub map: Map,
    /// Of the lexicon's entries.
    pub names: Vec<String>,
    pub parts: Vec<Part>,
    /// In the order of their parts.
    pub versions: Vec<Version>,
}

/// Where things start in RAM. Each ends where the next starts.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Map {
    pub lexicon: Word,
    pub code: Word,
    pub heap: Word,
}

/// What happens between one application and the next.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Part {
    /// The answers to commands.
    pub answers: Vec<Answer>,
    /// Rows of words, each after its first address.
    pub words: Vec<(Word, Vec<Word>)>,
    /// Its application, unless it is the last part and has none.
    pub application: Option<Application>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Application {
    /// `file:line`
    pub place: String,
    /// The cells that the constants and the argument take.
    pub cells: u32,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Answer {
    Text(String),
    /// The cycles of the last application.
    Timer,
    /// The counts in the lexicon, unless they have been reset since the last application.
    Statistics {
        is_reset: bool,
    },
}

/// One definition of a function.
#[derive(Clone, Serialize, Deserialize)]
pub struct Version {
    pub entry: usize,
    /// The first that has it.
    pub part: usize,
    /// `file:line`
    pub place: String,
    pub lines: Vec<Line>,
}

/// An instruction of threaded code, or a node of a tree.
#[derive(Clone, Serialize, Deserialize)]
pub struct Line {
    /// From the start of the function's code, which may move.
    pub offset: Word,
    pub text: String,
    /// The form that it is for.
    pub remark: String,
    /// `file:line`
    pub place: String,
}

impl Map {
    pub fn entry(self, number: usize) -> Word {
        self.lexicon + number as Word * ENTRY_WORDS
    }

    /// The number of the entry that starts at an address.
    pub fn entry_at(self, address: Word) -> Option<usize> {
        let offset = address.checked_sub(self.lexicon).filter(|_| address < self.code)?;
        if offset % ENTRY_WORDS == 0 { Some((offset / ENTRY_WORDS) as usize) } else { None }
    }

    pub fn is_code(self, address: Word) -> bool {
        (self.code..self.heap).contains(&address)
    }
}

impl Program {
    /// The definition that an entry has during a part.
    pub fn version(&self, entry: usize, part: usize) -> Option<&Version> {
        let known = &self.versions[..self.versions.partition_point(|version| version.part <= part)];
        known.iter().rfind(|version| version.entry == entry)
    }

    /// Whether a compiler could have made it, for a machine whose free RAM starts at `base`.
    pub fn is_sound(&self, width: Width, base: Word) -> bool {
        let Map { lexicon, code, heap } = self.map;
        let end = width.ram_base() + width.max_ram();
        let fits = |(first, words): &(Word, Vec<Word>)| {
            u64::from(*first) + words.len() as u64 <= end.into()
                && words.iter().all(|&word| word <= width.mask())
        };
        [base, lexicon, code, heap, end].is_sorted()
            && heap % 2 == 0
            && self.names.len() as u64 * u64::from(ENTRY_WORDS) <= (code - lexicon).into()
            && !self.parts.is_empty()
            && self.parts.iter().flat_map(|part| &part.words).all(fits)
            && self.versions.iter().all(|version| version.entry < self.names.len())
    }
}
