//! Finds the cells of a graph that no rewrite can change, and that lead only to others like them.
//! A collector need not look at those.

use std::collections::HashMap;

use super::graph::Graph;
use crate::models::ski::target::Target;

/// No combinator takes more arguments, so a longer spine has a redex in it.
const MAX_SPINE: u32 = crate::arch::MAX_ARITY;

/// For each cell, whether it is such a constant.
pub fn constants(graph: &Graph, target: &Target) -> Vec<bool> {
    let number = |word| graph.cell(word).map(|_| (word - graph.base) as usize / 2);
    let arities: HashMap<_, _> = target.exports.iter().map(|it| (it.code, it)).collect();
    let is_redex = |cell: usize| {
        let edge = std::iter::successors(Some(graph.cells[cell][0]), |&word| Some(graph.cell(word)?[0]));
        let head = edge.zip(1..=MAX_SPINE).last();
        head.is_none_or(|(head, arguments)| match arities.get(&head) {
            Some(export) => {
                arguments >= export.arity && export.name.trim_end_matches(char::is_numeric) != "data"
            }
            None => number(head).is_some(),
        })
    };
    let mut parents = vec![Vec::new(); graph.cells.len()];
    for (parent, halves) in graph.cells.iter().enumerate() {
        halves.iter().filter_map(|&half| number(half)).for_each(|child| parents[child].push(parent));
    }
    let mut constant = vec![true; graph.cells.len()];
    let mut changing: Vec<usize> = (0..graph.cells.len()).filter(|&cell| is_redex(cell)).collect();
    while let Some(cell) = changing.pop() {
        constant[cell] = false;
        changing.append(&mut parents[cell]);
    }
    constant
}
