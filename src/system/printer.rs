//! Reads graphs back as terms.

use std::borrow::Cow;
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
    Text(Cow<'static, str>),
    /// The term of this cell, which began at this offset, is written.
    Leave(Word, usize),
}

fn sign(text: impl Into<Cow<'static, str>>) -> Task {
    Task::Text(text.into())
}

fn separated(words: impl IntoIterator<Item = Word>, separator: &'static str, wrap: bool) -> Vec<Task> {
    words.into_iter().flat_map(|word| [sign(separator), Task::Term(word, wrap)]).skip(1).collect()
}

fn enclosed(open: &'static str, inside: Vec<Task>, close: &'static str) -> Vec<Task> {
    [sign(open)].into_iter().chain(inside).chain([sign(close)]).collect()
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

    /// How a cell is written, and whether that has brackets of its own. Cells that are `apart` are
    /// not run into a list.
    fn parts(
        &self,
        word: Word,
        [function, argument]: [Word; 2],
        apart: &dyn Fn(Word) -> bool,
    ) -> (Vec<Task>, bool) {
        let (names, cells) = (self.names, self.cells);
        if let Some(first) = names.cons(word, cells) {
            return self.list(first, apart);
        }
        match names.data(word, cells) {
            Some(data) if data.name.starts_with('(') => {
                (enclosed("(", separated(data.fields, ", ", false), ")"), true)
            }
            _ if names.is_combinator(function, "case") => {
                (enclosed("case {", self.table(argument), "}"), false)
            }
            _ => (vec![Task::Term(function, false), sign(" "), Task::Term(argument, true)], false),
        }
    }

    fn list(&self, first: [Word; 2], apart: &dyn Fn(Word) -> bool) -> (Vec<Task>, bool) {
        let (names, mut seen) = (self.names, HashSet::new());
        let mut goes_on = |rest: Word| !apart(rest) && names.definition(rest).is_none() && seen.insert(rest);
        let next = |&[_, rest]: &[Word; 2]| names.cons(rest, self.cells).filter(|_| goes_on(rest));
        let links: Vec<[Word; 2]> =
            std::iter::successors(Some(first), next).take(self.limit.max(1)).collect();
        let (heads, end) = (links.iter().map(|[head, _]| *head), links[links.len() - 1][1]);
        match heads.clone().map(|head| names.character(head)).collect::<Option<String>>() {
            Some(text) if names.is_empty_list(end) => (vec![sign(format!("{text:?}"))], true),
            _ if names.is_empty_list(end) => (enclosed("[", separated(heads, ", ", false), "]"), true),
            _ => (separated(heads.chain([end]), " : ", true), false),
        }
    }

    /// The entries of the table of a `case`, as `key -> entry; _ -> entry`.
    fn table(&self, start: Word) -> Vec<Task> {
        let cell = |word| (self.cells)(word).filter(|_| self.names.is_pointer(word));
        let links = std::iter::successors(cell(start), |&[entry, rest]| cell(entry).and(cell(rest)));
        let entry = |[entry, rest]: [Word; 2]| match cell(entry) {
            Some([key, body]) => Some((self.names.word(key), body)),
            None => (self.names.word(entry) == "NULL").then(|| ("_".into(), rest)),
        };
        let entries = links.take(self.limit).filter_map(entry);
        entries
            .flat_map(|(key, body)| [sign("; "), sign(key + " -> "), Task::Term(body, false)])
            .skip(1)
            .collect()
    }

    /// The first word, applied to the others.
    pub fn print(&self, words: &[Word]) -> Term {
        let (shared, mut labels, mut entered) = (self.shared(words), HashMap::new(), HashSet::new());
        let arguments = words[1..].iter().rev().flat_map(|&word| [Task::Term(word, true), sign(" ")]);
        let mut tasks: Vec<Task> = arguments.chain([Task::Term(words[0], false)]).collect();
        let Term { mut text, mut highlight } = Term::default();
        while let Some(task) = tasks.pop() {
            if text.len() > self.limit || entered.len() > self.limit {
                text += "...";
                break;
            }
            match task {
                Task::Text(part) => text += &part,
                Task::Leave(word, start) => {
                    if !self.sharing {
                        entered.remove(&word);
                    }
                    if Some(word) == self.highlight {
                        highlight = start..text.len();
                    }
                }
                Task::Term(word, wrap) => match self.open(word, words[0]).filter(|_| entered.insert(word)) {
                    Some(halves) => {
                        if Some(word) == self.highlight {
                            highlight = text.len()..usize::MAX;
                        }
                        tasks.push(Task::Leave(word, text.len()));
                        if shared.contains(&word) {
                            labels.insert(word, labels.len() + 1);
                            text += &format!("#{}=", labels.len());
                        }
                        let (parts, bracketed) = self
                            .parts(word, halves, &|cell| shared.contains(&cell) || entered.contains(&cell));
                        let wrap = (wrap || shared.contains(&word)) && !bracketed;
                        tasks.extend(if wrap { enclosed("(", parts, ")") } else { parts }.into_iter().rev());
                    }
                    None if Some(word) == self.blank => text += "_",
                    None => {
                        let name = labels
                            .get(&word)
                            .map_or_else(|| self.names.word(word), |label| format!("#{label}"));
                        let negative = name.starts_with('-') && name.ends_with(|c: char| c.is_ascii_digit());
                        let is_pair = self.names.combinator(word).is_some() && name.contains(' ');
                        text += &if wrap && (negative || is_pair) { format!("({name})") } else { name };
                    }
                },
            }
        }
        highlight.end = highlight.end.min(text.len());
        Term { text, highlight }
    }
}
