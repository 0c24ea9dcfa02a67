//! An assembled program, with what its source says about each address.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::map::BOOT_WORDS;
use super::{Export, Width, Word};
use crate::text::{Diagnostic, Span};

/// Where an instruction's cycles are charged if its source does not say.
pub const DEFAULT_CATEGORY: &str = "external";
/// The category that a run's total leaves out.
pub const BOOT_CATEGORY: &str = "boot";
/// The category of the heap interrupt and its routine.
pub const GC_CATEGORY: &str = "gc";

/// The name of the sources that the C compiler writes.
pub const COMPILED_C: &str = "compiled C";

#[derive(Clone, Debug)]
pub struct Image {
    pub width: Width,
    pub words: BTreeMap<Word, Word>,
    /// What the source says about the statement that starts at each address.
    pub notes: BTreeMap<Word, Note>,
    /// The labels that are not local to a routine or a macro, in address order.
    pub labels: Vec<(Word, String)>,
    pub exports: Vec<Export>,
    pub provides: Vec<Feature>,
    pub warnings: Vec<Diagnostic>,
    /// The address after the RAM that it keeps for its variables, whether or not it fills them.
    pub reserved_end: Word,
}

field! {
    /// What a ROM does that the compiler or the loader has to know.
    Feature {
        /// Integers are in two's complement.
        Signed = "signed",
        /// It collects garbage, so it needs room for marks, and can let the heap grow.
        Collector = "collector",
        /// Its combinators stand back for those of the same names in the microcode.
        Fallbacks = "fallbacks",
        /// A plain program's value is a whole word in two's complement, as C's `int` is.
        SignedValue = "signed_value",
    }
}

/// What the source says about a statement. None of it costs a cycle.
#[derive(Clone, Debug)]
pub struct Note {
    pub span: Span,
    /// The outermost macro call or the line of C that produced it, if one did.
    pub call: Option<Span>,
    pub category: String,
    /// The event that each execution counts as.
    pub count: Option<String>,
    pub assertions: Vec<Assertion>,
    /// What to tell the user if this instruction writes the FAULT port.
    pub message: Option<String>,
}

impl Note {
    /// The line of C that it was compiled from, if it was.
    pub fn c_line(&self) -> Option<&Span> {
        let source = &self.span.source;
        if source.is_built_in && source.name == COMPILED_C { self.call.as_ref() } else { None }
    }
}

/// A general register that must hold an integer when an instruction starts.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Assertion {
    pub register: u32,
    pub message: String,
}

impl Image {
    pub fn from_words(width: Width, words: BTreeMap<Word, Word>) -> Self {
        Self {
            width,
            words,
            notes: BTreeMap::new(),
            labels: Vec::new(),
            exports: Vec::new(),
            provides: Vec::new(),
            warnings: Vec::new(),
            reserved_end: width.ram_base() + BOOT_WORDS,
        }
    }

    /// The words at the start of RAM that are the boot block's and its own.
    pub fn static_words(&self) -> u32 {
        let filled_end = self.words.last_key_value().map_or(0, |(&last, _)| last.saturating_add(1));
        self.reserved_end.max(filled_end) - self.width.ram_base()
    }

    pub fn is_signed(&self) -> bool {
        self.provides.contains(&Feature::Signed)
    }

    pub fn c_line(&self, address: Word) -> Option<&Span> {
        self.notes.get(&address)?.c_line()
    }

    /// The last label at or before an assembled address.
    pub fn routine(&self, address: Word) -> Option<&(Word, String)> {
        let after = self.labels.partition_point(|(start, _)| *start <= address);
        self.labels[..after].last().filter(|_| self.words.contains_key(&address))
    }

    /// `label` or `label+2`, or failing those the address.
    pub fn name_of(&self, address: Word) -> String {
        match self.routine(address) {
            Some((start, label)) if *start == address => label.clone(),
            Some((start, label)) => format!("{label}+{}", address - start),
            None => self.width.hex(address),
        }
    }

    /// The runs of consecutive words, each with its first address.
    pub fn segments(&self) -> Vec<(Word, Vec<Word>)> {
        let mut segments: Vec<(Word, Vec<Word>)> = Vec::new();
        for (&address, &word) in &self.words {
            match segments.last_mut() {
                Some((start, words)) if address - *start == words.len() as Word => words.push(word),
                _ => segments.push((address, vec![word])),
            }
        }
        segments
    }
}
