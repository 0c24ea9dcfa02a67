//! The chains of source functions that wait for each other, to which a profile charges cycles.

use indexmap::IndexSet;

/// Past so many, a new chain starts afresh from its last function.
const MAX_CHAINS: usize = 1 << 18;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Chain(usize);

impl Chain {
    pub const EMPTY: Self = Self(0);
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Link {
    outer: Chain,
    /// Its position among the program's functions. Some work is no function's.
    function: Option<usize>,
}

pub struct CallTree {
    /// By chain.
    links: IndexSet<Link>,
    /// The chain that is at work.
    pub current: Chain,
    /// How often each function was entered.
    pub calls: Vec<u64>,
}

impl CallTree {
    pub fn new(functions: usize) -> Self {
        let empty = Link { outer: Chain::EMPTY, function: None };
        Self { links: IndexSet::from([empty]), current: Chain::EMPTY, calls: vec![0; functions] }
    }

    /// Puts a function to work for a chain. Recursion goes back to the chain that first had it.
    pub fn enter(&mut self, outer: Chain, function: Option<usize>) {
        if self.links[self.current.0] == (Link { outer, function }) {
            return;
        }
        let earlier = self.ancestry(outer).find(|&chain| self.function(chain) == function);
        self.current = earlier.unwrap_or_else(|| {
            let outer = if self.links.len() < MAX_CHAINS { outer } else { Chain::EMPTY };
            Chain(self.links.insert_full(Link { outer, function }).0)
        });
    }

    /// The last function of a chain.
    pub fn function(&self, chain: Chain) -> Option<usize> {
        self.links[chain.0].function
    }

    /// A chain and those that it extends, without the empty one.
    pub fn ancestry(&self, chain: Chain) -> impl Iterator<Item = Chain> {
        let outwards = std::iter::successors(Some(chain), |chain| Some(self.links[chain.0].outer));
        outwards.take_while(|&chain| chain != Chain::EMPTY)
    }
}
