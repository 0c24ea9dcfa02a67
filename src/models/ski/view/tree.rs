//! A graph drawn as a tree. As many cells are opened as there are rows for, and the rest are terms.

use std::collections::{HashSet, VecDeque};

use super::focus::Focus;
use super::names::Names;
use super::rewrites::Rewrite;
use super::values::brief;
use crate::arch::Word;
use crate::machine::View;
use crate::machine::registers::Register;
use crate::models::description::{Piece, Row, Tone, Tree};

/// The registers with which reduction holds on to cells.
pub const HOLDERS: [Register; 6] =
    [Register::R0, Register::MAR, Register::W0, Register::W1, Register::W2, Register::HP1];

struct Drawing<'a> {
    names: &'a Names,
    view: View<'a>,
    focus: &'a Focus,
    /// The cells whose halves get rows of their own.
    open: HashSet<Word>,
    drawn: HashSet<Word>,
    /// The cells above the one that is being drawn.
    path: Vec<Word>,
}

pub fn trees(names: &Names, view: View, focus: &Focus, rewrite: Option<&Rewrite>, rows: usize) -> Vec<Tree> {
    let mut trees = Vec::new();
    let mut top = focus.root;
    // The outer cells of a long spine give way, so that the redex is in sight.
    let above_redex = focus.spine.iter().position(|&cell| Some(cell) == focus.redex).unwrap_or(0);
    let hidden = focus.spine.len().saturating_sub(rows.saturating_sub(2) / 2).min(above_redex);
    if hidden > 0 {
        top = focus.spine[hidden];
        let row = vec![Piece::new(format!("the spine has {hidden} more above:"), Tone::Faint)];
        trees.push(Tree { row, children: Vec::new() });
    }

    let mut drawing =
        Drawing { names, view, focus, open: HashSet::new(), drawn: HashSet::new(), path: Vec::new() };
    drawing.choose_open(top, rows.saturating_sub(trees.len() + 1) / 2);
    trees.push(drawing.draw(top));

    // A cell that is being filled is not in the graph yet.
    let newest = view.register(Register::HP1);
    if rewrite.is_some_and(|rewrite| rewrite.newest != newest) && !drawing.drawn.contains(&newest) {
        let mut tree = drawing.draw(newest);
        tree.row.insert(0, Piece::new("new ", Tone::Faint));
        trees.push(tree);
    }
    trees
}

impl Drawing<'_> {
    /// The head of the free list is what an unfilled half holds, and is no part of the graph.
    fn cell(&self, word: Word) -> Option<[Word; 2]> {
        if word == self.view.register(Register::HP0) { None } else { self.view.cell(word) }
    }

    /// A definition, data, and an argument of the rule.
    fn reads_better_whole(&self, word: Word) -> bool {
        self.names.definition(word).is_some()
            || self.names.data(word, &|address| self.view.cell(address)).is_some()
            || self.focus.arguments.iter().any(|argument| argument.word == word)
    }

    /// Opens up to `count` cells: the spine first, and after it those nearest the top.
    fn choose_open(&mut self, top: Word, count: usize) {
        let spine = self.focus.spine.iter().copied().skip_while(|&cell| cell != top);
        let mut waiting: VecDeque<Word> = spine.chain([top]).collect();
        while self.open.len() < count
            && let Some(word) = waiting.pop_front()
        {
            let Some(halves) = self.cell(word) else { continue };
            let is_table = self.names.is_combinator(halves[0], "case");
            let opens = self.focus.spine.contains(&word) || !self.reads_better_whole(word);
            if opens && !is_table && self.open.insert(word) {
                waiting.extend(halves);
            }
        }
    }

    fn draw(&mut self, word: Word) -> Tree {
        let mut tree = Tree { row: self.argument_names(word), children: Vec::new() };
        let Some(halves) = self.cell(word) else {
            tree.row.push(Piece::new(brief(self.names, word, self.view), Tone::Plain));
            return tree;
        };
        let first_time = self.drawn.insert(word);
        tree.row.extend(self.address(word, first_time));
        let name = self.names.definition(word);
        if !first_time {
            let why = if self.path.contains(&word) { "a cycle" } else { "shared" };
            tree.row.push(Piece::new(format!("{} ({why})", name.unwrap_or("↑")), Tone::Name));
        } else if self.open.contains(&word) {
            tree.row.push(Piece::new(name.unwrap_or_default(), Tone::Name));
            self.path.push(word);
            tree.children = halves.map(|half| self.draw(half)).into();
            self.path.pop();
        } else {
            tree.row.push(Piece::new(brief(self.names, word, self.view), Tone::Plain));
        }
        tree
    }

    /// `x: `, if the word is the rule's x.
    fn argument_names(&self, word: Word) -> Row {
        let arguments = self.focus.arguments.iter().filter(|argument| argument.word == word);
        let names: Vec<&str> = arguments.map(|argument| argument.name.as_str()).collect();
        if names.is_empty() {
            return Row::new();
        }
        vec![Piece::new(format!("{}: ", names.join(",")), Tone::Operand)]
    }

    /// `@8024 ◀MAR `. Only a cell's first row says who holds it.
    fn address(&self, cell: Word, first_time: bool) -> Row {
        let tone = if first_time && Some(cell) == self.focus.redex { Tone::Current } else { Tone::Plain };
        let mut row = vec![Piece::new(format!("@{}", self.view.width().hex(cell)), tone)];
        for register in HOLDERS {
            if first_time && self.view.register(register) == cell {
                row.push(Piece::new(format!(" ◀{}", register.name()), Tone::Faint));
            }
        }
        row.push(Piece::new(" ", Tone::Plain));
        row
    }
}
