//! Which source function a step works for.
//!
//! A combinator graph has no calls, so each cell is given an owner: the definition that it was
//! compiled from, or the function that was at work when its left half was last written. A step works
//! for the owner of the innermost cell of the spine.

use std::num::NonZeroU32;

use super::rewrites::Rewrites;
use super::spine::TRAVERSAL;
use crate::arch::Word;
use crate::arch::image::GC_CATEGORY;
use crate::machine::{Step, View};
use crate::models::calls::{CallTree, Chain};
use crate::models::ski::combinators::graph::Graph;

/// A definition's number plus 1, so that a large heap without owners is all zeros.
type Owner = Option<NonZeroU32>;

fn owner(function: Option<usize>) -> Owner {
    NonZeroU32::new(function? as u32 + 1)
}

pub struct Owners {
    base: Word,
    /// For each cell from `base`.
    owners: Vec<Owner>,
    /// The chain of each rewrite that is under way.
    chains: Vec<Chain>,
}

impl Owners {
    /// For the cells from `base` up to `end`.
    pub fn new(graph: &Graph, base: Word, end: Word) -> Self {
        let mut this = Self { base, owners: vec![None; (end - base) as usize / 2], chains: Vec::new() };
        for (number, definition) in graph.definitions.iter().enumerate() {
            for address in definition.addresses.clone() {
                if let Some(slot) = this.slot(address) {
                    *slot = owner(Some(number));
                }
            }
        }
        this
    }

    fn slot(&mut self, cell: Word) -> Option<&mut Owner> {
        self.owners.get_mut(cell.wrapping_sub(self.base) as usize / 2)
    }

    fn enter(&mut self, cell: Word, calls: &mut CallTree) {
        let outer = self.chains.last().copied().unwrap_or(Chain::EMPTY);
        if let Some(owner) = self.slot(cell) {
            calls.enter(outer, owner.map(|owner| owner.get() as usize - 1));
        }
    }

    pub fn after(
        &mut self,
        graph: &Graph,
        rewrites: &Rewrites,
        step: &Step,
        view: View,
        calls: &mut CallTree,
    ) {
        let category = view.category_of(step);
        if let Some((address, _)) = step.overwrote
            && address % 2 == 0
            && category != GC_CATEGORY
            && let Some(slot) = self.slot(address)
        {
            *slot = owner(calls.function(calls.current));
        }
        if category == TRAVERSAL
            && let Some(cell) = view.pushed(step)
        {
            self.enter(cell, calls);
            if let Some(number) = graph.owner_number(cell)
                && graph.definitions[number].word == cell
            {
                calls.calls[number] += 1;
            }
        }

        let active = &rewrites.active;
        if rewrites.finished.is_some() {
            self.chains.pop();
        }
        self.chains.truncate(active.len());
        if active.len() > self.chains.len() {
            // A rewrite has begun.
            if let Some(&cell) = active[active.len() - 1].cells.first() {
                self.enter(cell, calls);
            }
            self.chains.push(calls.current);
        } else if rewrites.current().is_some() {
            // It goes on, or its nested redex has returned.
            calls.current = self.chains[active.len() - 1];
        }
    }
}
