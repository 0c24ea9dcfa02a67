//! Reads graphs back as terms.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::names::{Cells, Cons, Names};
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

/// What is still to be written. A list of these takes the place of recursion.
enum Task {
    /// If `wrap` is set, an application goes in parentheses.
    Term {
        word: Word,
        wrap: bool,
    },
    Text(Cow<'static, str>),
    /// The term of this cell, which began at this offset, is written.
    Leave {
        cell: Word,
        start: usize,
    },
}

/// How one cell is written.
struct Parts {
    tasks: Vec<Task>,
    has_brackets: bool,
}

fn sign(text: impl Into<Cow<'static, str>>) -> Task {
    Task::Text(text.into())
}

fn separated(words: impl IntoIterator<Item = Word>, separator: &'static str, wrap: bool) -> Vec<Task> {
    words.into_iter().flat_map(|word| [sign(separator), Task::Term { word, wrap }]).skip(1).collect()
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
        let is_opened = self.opened.map_or(word == root, |opened| opened.contains(&word));
        let keeps_name = !is_opened && self.names.definition(word).is_some();
        if keeps_name || Some(word) == self.blank {
            return None;
        }
        self.cell(word)
    }

    fn cell(&self, word: Word) -> Option<[Word; 2]> {
        if self.names.is_pointer(word) { (self.cells)(word) } else { None }
    }

    /// The cells without a name that occur twice, as far as the limit can show.
    fn shared(&self, words: &[Word]) -> HashSet<Word> {
        let mut seen = HashSet::new();
        let mut twice = HashSet::new();
        let mut waiting: Vec<Word> = words.iter().rev().copied().collect();
        while seen.len() < self.limit
            && let Some(word) = waiting.pop()
        {
            let Some([function, argument]) = self.open(word, words[0]) else { continue };
            if seen.insert(word) {
                waiting.extend([argument, function]);
            } else if self.names.definition(word).is_none() {
                twice.insert(word);
            }
        }
        twice
    }

    /// Cells that are `apart` are not run into a list.
    fn parts(&self, word: Word, [function, argument]: [Word; 2], apart: &dyn Fn(Word) -> bool) -> Parts {
        if let Some(first) = self.names.cons(word, self.cells) {
            return self.list(first, apart);
        }
        if let Some(number) = self.names.big_number(word, self.cells) {
            return Parts { has_brackets: !number.starts_with('-'), tasks: vec![sign(number)] };
        }
        if let Some(tuple) = self.names.data(word, self.cells)
            && tuple.name.starts_with('(')
        {
            let tasks = enclosed("(", separated(tuple.fields, ", ", false), ")");
            return Parts { tasks, has_brackets: true };
        }
        let tasks = if self.names.is_combinator(function, "case") {
            enclosed("case {", self.table(argument), "}")
        } else {
            let function = Task::Term { word: function, wrap: false };
            vec![function, sign(" "), Task::Term { word: argument, wrap: true }]
        };
        Parts { tasks, has_brackets: false }
    }

    fn list(&self, first: Cons, apart: &dyn Fn(Word) -> bool) -> Parts {
        let names = self.names;
        let mut heads = vec![first.head];
        let mut end = first.tail;
        let mut seen = HashSet::new();
        while heads.len() < self.limit
            && let Some(next) = names.cons(end, self.cells)
            && !apart(end)
            && names.definition(end).is_none()
            && seen.insert(end)
        {
            heads.push(next.head);
            end = next.tail;
        }
        if !names.is_empty_list(end) {
            heads.push(end);
            return Parts { tasks: separated(heads, " : ", true), has_brackets: false };
        }
        let text: Option<String> = heads.iter().map(|&head| names.character(head)).collect();
        let tasks = match text {
            Some(text) => vec![sign(format!("{text:?}"))],
            None => enclosed("[", separated(heads, ", ", false), "]"),
        };
        Parts { tasks, has_brackets: true }
    }

    /// The entries of the table of a `case`, as `key -> entry; _ -> entry`.
    fn table(&self, start: Word) -> Vec<Task> {
        let next = |&[entry, rest]: &[Word; 2]| self.cell(entry).and(self.cell(rest));
        let mut tasks = Vec::new();
        for [entry, rest] in std::iter::successors(self.cell(start), next).take(self.limit) {
            let (key, word) = match self.cell(entry) {
                Some([key, body]) => (self.names.word(key), body),
                None if self.names.is_null(entry) => ("_".into(), rest),
                None => continue,
            };
            if !tasks.is_empty() {
                tasks.push(sign("; "));
            }
            tasks.extend([sign(key + " -> "), Task::Term { word, wrap: false }]);
        }
        tasks
    }

    /// A word that is not written out. `label` is its number if it is a shared cell.
    fn leaf(&self, word: Word, label: Option<usize>, wrap: bool) -> String {
        if Some(word) == self.blank {
            return "_".into();
        }
        let name = label.map_or_else(|| self.names.word(word), |label| format!("#{label}"));
        let is_negative = name.starts_with('-') && name.ends_with(|c: char| c.is_ascii_digit());
        let is_pair = self.names.combinator(word).is_some() && name.contains(' ');
        if wrap && (is_negative || is_pair) { format!("({name})") } else { name }
    }

    /// The first word, applied to the others.
    pub fn print(&self, words: &[Word]) -> Term {
        let shared = if self.sharing { self.shared(words) } else { HashSet::new() };
        let mut labels = HashMap::new();
        let mut entered = HashSet::new();
        let mut tasks = Vec::new();
        for &word in words[1..].iter().rev() {
            tasks.extend([Task::Term { word, wrap: true }, sign(" ")]);
        }
        tasks.push(Task::Term { word: words[0], wrap: false });

        let Term { mut text, mut highlight } = Term::default();
        while let Some(task) = tasks.pop() {
            if text.len() > self.limit || entered.len() > self.limit {
                text += "...";
                break;
            }
            match task {
                Task::Text(part) => text += &part,
                Task::Leave { cell, start } => {
                    if !self.sharing {
                        entered.remove(&cell);
                    }
                    if Some(cell) == self.highlight {
                        highlight = start..text.len();
                    }
                }
                Task::Term { word, wrap } => {
                    let Some(halves) = self.open(word, words[0]).filter(|_| entered.insert(word)) else {
                        text += &self.leaf(word, labels.get(&word).copied(), wrap);
                        continue;
                    };
                    if Some(word) == self.highlight {
                        highlight = text.len()..usize::MAX;
                    }
                    tasks.push(Task::Leave { cell: word, start: text.len() });
                    let is_shared = shared.contains(&word);
                    if is_shared {
                        labels.insert(word, labels.len() + 1);
                        text += &format!("#{}=", labels.len());
                    }
                    let apart = |cell| shared.contains(&cell) || entered.contains(&cell);
                    let mut parts = self.parts(word, halves, &apart);
                    if (wrap || is_shared) && !parts.has_brackets {
                        parts.tasks = enclosed("(", parts.tasks, ")");
                    }
                    tasks.extend(parts.tasks.into_iter().rev());
                }
            }
        }
        highlight.end = highlight.end.min(text.len());
        Term { text, highlight }
    }
}
