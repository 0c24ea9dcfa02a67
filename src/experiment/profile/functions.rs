//! Which source function a step works for.
//!
//! A combinator graph has no calls, so each cell is given an owner: the definition that it was
//! compiled from, or the function that was at work when its left half was last written. A step works
//! for the owner of the innermost cell of the spine.

use std::sync::Arc;

use indexmap::IndexSet;

use super::Cost;
use crate::arch::Word;
use crate::machine::Step;
use crate::models::ski::Graph;
use crate::system::{Follower, System, View};
use crate::text::printable;

/// A definition's number plus 1, or one of these two.
type Owner = u32;
const NOBODY: Owner = 0;
const COLLECTOR: Owner = Owner::MAX;
const MAX_CHAINS: usize = 1 << 18;

pub struct Functions {
    graph: Option<Arc<Graph>>,
    base: Word,
    owners: Vec<Owner>,
    calls: Vec<u64>,
    /// Chains of functions that wait for each other: the chain before, and the last function. The
    /// first is the empty chain.
    chains: IndexSet<(usize, Owner)>,
    /// The chain of each rewrite that is under way.
    waiting: Vec<usize>,
    current: usize,
}

impl Functions {
    pub fn new(system: &System) -> Self {
        let (graph, base) = (system.build.graph.clone(), system.settings.width.ram_base());
        let mut owners =
            vec![NOBODY; graph.as_ref().map_or(0, |_| (system.layout.heap_limit() - base) as usize / 2)];
        let definitions = graph.as_ref().map_or(&[][..], |graph| &graph.definitions);
        for (definition, owner) in definitions.iter().zip(1..) {
            definition.addresses.clone().for_each(|address| owners[(address - base) as usize / 2] = owner);
        }
        let (calls, chains) = (vec![0; definitions.len()], IndexSet::from([(0, NOBODY), (0, COLLECTOR)]));
        Self { graph, base, owners, calls, chains, waiting: Vec::new(), current: 0 }
    }

    pub fn chain(&self, collecting: bool) -> usize {
        if collecting { 1 } else { self.current }
    }

    fn owner(&mut self, cell: Word) -> Option<&mut Owner> {
        self.owners.get_mut(cell.wrapping_sub(self.base) as usize / 2)
    }

    /// Recursion goes back to the chain that first had the function.
    fn enter(&mut self, cell: Word) {
        let Some(&mut owner) = self.owner(cell) else { return };
        let outer = self.waiting.last().copied().unwrap_or(0);
        if self.chains[self.current] == (outer, owner) {
            return;
        }
        let earlier = self.ancestry(outer).find(|&chain| self.chains[chain].1 == owner);
        let outer = if self.chains.len() < MAX_CHAINS { outer } else { 0 };
        self.current = earlier.unwrap_or_else(|| self.chains.insert_full((outer, owner)).0);
    }

    fn ancestry(&self, chain: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(chain), |&chain| Some(self.chains[chain].0)).take_while(|&chain| chain > 0)
    }

    pub fn see(&mut self, step: &Step, view: View, follower: &Follower, finished: bool) {
        let active = follower.active();
        let category = view.category_of(step);
        if let Some((address, _)) =
            step.overwrote.filter(|(address, _)| address % 2 == 0 && category != super::COLLECTION)
        {
            let function = self.chains[self.current].1;
            self.owner(address).into_iter().for_each(|owner| *owner = function);
        }
        if let Some(cell) = view.pushed(step).filter(|_| category == "traversal") {
            self.enter(cell);
            let starts = |graph: &Arc<Graph>| {
                graph.owner_number(cell).filter(|&number| graph.definitions[number].word == cell)
            };
            self.graph.as_ref().and_then(starts).into_iter().for_each(|number| self.calls[number] += 1);
        }
        self.waiting.truncate(active.len().min(self.waiting.len() - usize::from(finished)));
        match active.last() {
            Some(rewrite) if active.len() > self.waiting.len() => {
                rewrite.cells.first().into_iter().for_each(|&cell| self.enter(cell));
                self.waiting.push(self.current);
            }
            // A nested redex has returned.
            Some(_) if follower.current().is_some() => self.current = self.waiting[active.len() - 1],
            _ => {}
        }
    }

    pub fn name(&self, chain: usize) -> String {
        match (self.chains[chain].1, &self.graph) {
            (COLLECTOR, _) => "(gc)".into(),
            (owner @ 1.., Some(graph)) => graph.definitions[owner as usize - 1].name.clone(),
            _ => "(no function)".into(),
        }
    }

    pub fn calls(&self) -> impl Iterator<Item = (String, Cost)> {
        let definitions = self.graph.iter().flat_map(|graph| &graph.definitions);
        definitions.zip(&self.calls).map(|(definition, &calls)| (definition.name.clone(), (0, calls)))
    }

    /// A chain from its outermost function, and then a leaf.
    pub fn folded(&self, chain: usize, leaf: &str) -> String {
        let frames = std::iter::once(leaf.to_owned())
            .chain(self.ancestry(chain).filter(|&it| it > 1).map(|it| self.name(it)));
        let mut frames: Vec<String> =
            frames.map(|frame| printable(&frame).replace([';', ' '], "_")).collect();
        frames.reverse();
        frames.join(";")
    }
}
