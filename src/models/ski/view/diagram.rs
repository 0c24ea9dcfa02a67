//! A graph as boxes and arrows. The cells nearest the redex are drawn, and the rest are terms.

use std::collections::VecDeque;

use indexmap::IndexMap;

use super::focus::Focus;
use super::names::Names;
use super::rewrites::Rewrite;
use super::tree::HOLDERS;
use super::values::brief;
use crate::arch::Word;
use crate::machine::View;
use crate::machine::registers::Register;
use crate::models::description::{Diagram, DiagramCell, Half, Target};

pub fn diagram(
    names: &Names,
    view: View,
    focus: &Focus,
    rewrite: Option<&Rewrite>,
    most: usize,
) -> Option<Diagram> {
    let drawn = choose(names, view, focus, rewrite, most);
    let id = |cell: Word| view.width().hex(cell);
    let half = |word: Word| {
        let arguments = focus.arguments.iter().filter(|argument| argument.word == word);
        let named: Vec<&str> = arguments.map(|argument| argument.name.as_str()).collect();
        Half {
            target: if drawn.contains_key(&word) {
                Target::Cell(id(word))
            } else {
                Target::Text(brief(names, word, view))
            },
            argument: (!named.is_empty()).then(|| named.join(",")),
        }
    };
    let describe = |(&cell, halves): (&Word, &[Word; 2])| {
        let holders = HOLDERS.into_iter().filter(|&register| view.register(register) == cell);
        DiagramCell {
            id: id(cell),
            name: names.definition(cell).map(String::from),
            is_redex: focus.redex == Some(cell),
            is_spine: focus.spine.contains(&cell),
            holders: holders.map(Register::name).collect(),
            halves: halves.map(half),
        }
    };
    Some(Diagram { root: id(*drawn.first()?.0), cells: drawn.iter().map(describe).collect() })
}

/// The spine first, and after it the cells nearest to that.
fn choose(
    names: &Names,
    view: View,
    focus: &Focus,
    rewrite: Option<&Rewrite>,
    most: usize,
) -> IndexMap<Word, [Word; 2]> {
    // The outer cells of a long spine give way, so that the redex is in sight.
    let above_redex = focus.spine.iter().position(|&cell| Some(cell) == focus.redex).unwrap_or(0);
    let hidden = focus.spine.len().saturating_sub(most / 2).min(above_redex);
    let top = if hidden == 0 { focus.root } else { focus.spine[hidden] };
    let mut waiting = VecDeque::from([top]);
    waiting.extend(&focus.spine[hidden..]);
    // A cell that is being filled is not in the graph yet.
    let newest = view.register(Register::HP1);
    if rewrite.is_some_and(|rewrite| rewrite.newest != newest) {
        waiting.push_back(newest);
    }

    let mut drawn = IndexMap::new();
    while drawn.len() < most
        && let Some(word) = waiting.pop_front()
    {
        // The head of the free list is what an unfilled half holds.
        let Some(halves) = view.cell(word).filter(|_| word != view.register(Register::HP0)) else { continue };
        let is_table = names.is_combinator(halves[0], "case");
        let is_data = names.data(word, &|address| view.cell(address)).is_some();
        let opens = word == top || focus.spine.contains(&word) || !is_data;
        if opens && !is_table && drawn.insert(word, halves).is_none() {
            waiting.extend(halves);
        }
    }
    drawn
}
