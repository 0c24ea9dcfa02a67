//! A word's term, in the ways that results, messages and the debugger show it.

use super::direct::Direct;
use super::names::{Cells, Names};
use super::printer::Printer;
use crate::arch::Word;
use crate::machine::View;
use crate::machine::registers::Register;

const BRIEF_BYTES: usize = 200;
const MAX_TEXT_CHARS: usize = 2000;

/// The term at a word, cell for cell, and cut short after `limit` bytes.
pub fn term(names: &Names, word: Word, cells: Cells, limit: usize) -> String {
    Printer::new(names, cells, limit).print(&[word]).text
}

/// What a word has come to. The indirections that its evaluation left are no part of that.
pub fn value(names: &Names, word: Word, view: View, limit: usize) -> String {
    let direct = Direct::new(names, view);
    term(names, direct.end(word), &|address| direct.cell(address), limit)
}

/// A string that has been evaluated, or else its term.
pub fn text(names: &Names, word: Word, view: View) -> String {
    let cells = |address| view.cell(address);
    let first = names.cons(names.resolve(word, &cells), &cells);
    let list = std::iter::successors(first, |cons| names.cons(cons.tail, &cells));
    let text: Option<String> = list.take(MAX_TEXT_CHARS).map(|cons| names.character(cons.head)).collect();
    match text {
        Some(text) if !text.is_empty() => text,
        _ => value(names, word, view, MAX_TEXT_CHARS),
    }
}

/// The start of a word's term, in the middle of a run.
pub fn brief(names: &Names, word: Word, view: View) -> String {
    let cells = |address| view.cell(address);
    let mut printer = Printer::new(names, &cells, BRIEF_BYTES);
    printer.sharing = true;
    printer.opened = Some(&[]);
    printer.blank = unfilled(view);
    printer.print(&[word]).text
}

/// The word in the half of a new cell that is not filled yet: its link in the free list.
pub fn unfilled(view: View) -> Option<Word> {
    let head = view.register(Register::HP0);
    view.cell(head).map(|_| head)
}
