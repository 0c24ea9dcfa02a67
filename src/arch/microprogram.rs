//! A control store, with what its source says about each word.

use super::microword::{CONTROL_BITS, Microword};
use super::opcodes::OpcodeMap;
use super::{Export, Width};
use crate::text::{Diagnostic, Span};

/// The paper's store.
pub const DEFAULT_STORE: u32 = 64;
/// An internal combinator's code has twelve bits for its address.
pub const MAX_STORE: u32 = 4096;

#[derive(Clone, Debug)]
pub struct Microprogram {
    /// The encoded words, one for each value of the `next` field. Only these are executed.
    pub store: Vec<u64>,
    /// For each address, the source of the word there, if it has one.
    pub notes: Vec<Option<Note>>,
    /// Each label, as written, with its address.
    pub labels: Vec<(String, u32)>,
    /// The internal combinators, with their addresses as their codes.
    pub entries: Vec<Export>,
    /// The instructions that it adds.
    pub opcodes: OpcodeMap,
    /// Labels that the ROM must have, because the microcode jumps there. Each has advice for the user.
    pub needs: Vec<(Span, String)>,
    pub warnings: Vec<Diagnostic>,
}

/// What the source says about a microword. None of it changes what the word does.
#[derive(Clone, Debug)]
pub struct Note {
    pub span: Span,
    /// The last label at or above the word, and how many words below that label it stands.
    pub routine: (String, u32),
    /// Where its cycles are charged; `None` leaves that to the ROM's running instruction.
    pub category: Option<String>,
    /// The event that each execution counts as.
    pub count: Option<String>,
    /// What to tell the user if this word stops the processor.
    pub message: Option<String>,
}

impl Microprogram {
    pub fn word(&self, address: u32) -> Microword {
        Microword::decode(self.store[address as usize])
    }

    pub fn note(&self, address: u32) -> Option<&Note> {
        self.notes[address as usize].as_ref()
    }

    pub fn word_bits(&self) -> u32 {
        CONTROL_BITS + self.store.len().ilog2()
    }

    pub fn words_used(&self) -> usize {
        self.notes.iter().flatten().count()
    }

    pub fn exports(&self, width: Width) -> impl Iterator<Item = Export> {
        self.entries.iter().map(move |entry| Export { code: width.internal(entry.code), ..entry.clone() })
    }

    /// `label` or `label+2`
    pub fn name_of(&self, address: u32) -> String {
        match self.note(address).map(|note| &note.routine) {
            Some((label, 0)) => label.clone(),
            Some((label, offset)) => format!("{label}+{offset}"),
            None => "empty".into(),
        }
    }
}
