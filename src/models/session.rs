//! A model's side of the prompt.

use std::sync::Arc;

use super::model::Compiled;
use crate::arch::Word;
use crate::text::{Diagnostic, Result, Source};

/// Keeps the definitions that have been entered, and compiles each new item among them.
pub trait Session {
    fn manners(&self) -> Manners;

    /// The length of the first item in some lines, unless it needs more of them.
    fn item_length(&self, text: &str) -> Option<usize>;

    /// After an error, all is as it was.
    fn enter(&mut self, item: &Item) -> Result<Entry>;

    /// Takes the text that the item's program wrote as its value, or `None` if that failed or was stopped.
    /// Returns the lines to show.
    fn finish(&mut self, value: Option<&str>) -> Vec<String>;
}

#[derive(Clone, Copy)]
pub struct Manners {
    pub prompt: &'static str,
    /// Whether a value is shown as it is written, as an endless list must be.
    pub streams_values: bool,
    /// Whether an item needs the heap as the last one left it, so that a run can be stopped only between
    /// two of the model's instructions.
    pub keeps_heap: bool,
}

pub struct Item {
    pub source: Arc<Source>,
    /// The names that a file defines are not listed.
    pub is_file: bool,
}

/// What an item comes to.
#[derive(Default)]
pub struct Entry {
    /// A definition may have nothing to run.
    pub program: Option<Compiled>,
    /// If the program goes on from the last one: the words that it adds to RAM, by their addresses.
    /// The processor is then reset, and keeps its memory and its registers.
    pub additions: Option<Vec<(Word, Word)>>,
    pub warnings: Vec<Diagnostic>,
    /// What the host has to say at once.
    pub text: String,
}
