//! Reads graphs back as terms.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::terms::{Cells, Names};
use crate::arch::Word;

/// A definition is written as its name, and a pointer that closes any other cycle as its address.
pub struct Printer<'a> {
    names: &'a Names,
    cells: Cells<'a>,
    /// The term is cut short after this many bytes.
    limit: usize,
    /// Writes a cell that occurs twice once, as `#1=(f x)`, and after that as `#1`.
    pub sharing: bool,
    /// The definitions to write out, the first time that they occur. `None` is the root alone.
    pub opened: Option<&'a [Word]>,
    pub highlight: Option<Word>,
    /// A word that stands for nothing yet, and is written `_`.
    pub blank: Option<Word>,
}

#[derive(Default)]
pub struct Term {
    pub text: String,
    pub highlight: Range<usize>,
}

enum Task {
    /// Write a term, in parentheses if it is an application and the flag says so.
    Term(Word, bool),
    Text(&'static str),
    /// The term of this cell, which began at this offset, is written.
    Leave(Word, usize),
}

impl<'a> Printer<'a> {
    pub fn new(names: &'a Names, cells: Cells<'a>, limit: usize) -> Self {
        Self { names, cells, limit, sharing: false, opened: None, highlight: None, blank: None }
    }

    /// The halves of a cell that is to be written out.
    fn open(&self, word: Word, root: Word) -> Option<[Word; 2]> {
        let opened = self.opened.map_or(word == root, |opened| opened.contains(&word));
        let opens = self.names.is_pointer(word) && (opened || self.names.definition(word).is_none());
        (self.cells)(word).filter(|_| opens && Some(word) != self.blank)
    }

    /// The cells without a name that occur twice, as far as the limit can show.
    fn shared(&self, words: &[Word]) -> HashSet<Word> {
        let (mut seen, mut twice) = (HashSet::new(), HashSet::new());
        let mut waiting: Vec<Word> = words.iter().rev().copied().collect();
        while let Some(word) = waiting.pop().filter(|_| self.sharing && seen.len() < self.limit) {
            match self.open(word, words[0]) {
                Some([function, argument]) if seen.insert(word) => waiting.extend([argument, function]),
                Some(_) if self.names.definition(word).is_none() => _ = twice.insert(word),
                _ => {}
            }
        }
        twice
    }

    /// The first word, applied to the others.
    pub fn print(&self, words: &[Word]) -> Term {
        let (shared, mut labels, mut entered) = (self.shared(words), HashMap::new(), HashSet::new());
        let arguments = words[1..].iter().rev().flat_map(|&word| [Task::Term(word, true), Task::Text(" ")]);
        let mut tasks: Vec<Task> = arguments.chain([Task::Term(words[0], false)]).collect();
        let Term { mut text, mut highlight } = Term::default();
        while let Some(task) = tasks.pop() {
            if text.len() > self.limit || entered.len() > self.limit {
                text += "...";
                break;
            }
            match task {
                Task::Text(part) => text += part,
                Task::Leave(word, start) => {
                    if !self.sharing {
                        entered.remove(&word);
                    }
                    if Some(word) == self.highlight {
                        highlight = start..text.len();
                    }
                }
                Task::Term(word, wrap) => match self.open(word, words[0]).filter(|_| entered.insert(word)) {
                    Some([function, argument]) => {
                        if Some(word) == self.highlight {
                            highlight = text.len()..usize::MAX;
                        }
                        tasks.push(Task::Leave(word, text.len()));
                        if shared.contains(&word) {
                            labels.insert(word, labels.len() + 1);
                            text += &format!("#{}=", labels.len());
                        }
                        if wrap || shared.contains(&word) {
                            text += "(";
                            tasks.push(Task::Text(")"));
                        }
                        tasks.extend([
                            Task::Term(argument, true),
                            Task::Text(" "),
                            Task::Term(function, false),
                        ]);
                    }
                    None if Some(word) == self.blank => text += "_",
                    None => {
                        text += &labels
                            .get(&word)
                            .map_or_else(|| self.names.word(word), |label| format!("#{label}"))
                    }
                },
            }
        }
        highlight.end = highlight.end.min(text.len());
        Term { text, highlight }
    }
}
