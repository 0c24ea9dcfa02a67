//! Finds the cells of a graph that no rewrite can change, and that lead only to others like them.
//! A collector need not look at those.

use std::collections::HashMap;

use super::graph::Graph;
use crate::arch::{Export, Word};
use crate::models::ski::target::Target;

/// No combinator takes more arguments, so a longer spine has a redex in it.
const MAX_SPINE: u32 = crate::arch::MAX_ARITY;

/// For each cell, whether it is such a constant.
pub fn constants(graph: &Graph, target: &Target) -> Vec<bool> {
    let exports: HashMap<Word, &Export> = target.exports.iter().map(|export| (export.code, export)).collect();
    let mut parents = vec![Vec::new(); graph.cells.len()];
    for (parent, halves) in graph.cells.iter().enumerate() {
        for &half in halves {
            if graph.cell(half).is_some() {
                parents[(half - graph.base) as usize / 2].push(parent);
            }
        }
    }
    let mut constant = vec![true; graph.cells.len()];
    let mut changing: Vec<usize> =
        (0..graph.cells.len()).filter(|&cell| is_redex(graph, &exports, cell)).collect();
    while let Some(cell) = changing.pop() {
        constant[cell] = false;
        changing.append(&mut parents[cell]);
    }
    constant
}

/// Whether the combinator at the head of a cell's spine has all its arguments, and is no constructor.
fn is_redex(graph: &Graph, exports: &HashMap<Word, &Export>, cell: usize) -> bool {
    let mut head = graph.cells[cell][0];
    let mut arguments = 1;
    while let Some([function, _]) = graph.cell(head) {
        if arguments == MAX_SPINE {
            return true;
        }
        head = function;
        arguments += 1;
    }
    let Some(export) = exports.get(&head) else { return false };
    arguments >= export.arity && export.name.trim_end_matches(char::is_numeric) != "data"
}
