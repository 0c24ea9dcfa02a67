//! The routes that the micro engine has been seen to take from one place, merged into a tree.

use crate::arch::Word;

/// A branch that fewer than this fraction of the routes take is not worth translating.
const RARE_DIVISOR: u32 = 10;
/// Nor is a tree of more steps than this. Its least used branches are left out.
const MAX_COMMON_STEPS: usize = 600;

/// One step of a route.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Waypoint {
    pub micro_pc: u32,
    /// The place in the program: PC before a fetch, or R0 where a branch on it has found an anchor
    /// or an external combinator.
    pub place: Option<Word>,
}

/// A step as it was recorded.
pub struct Stride {
    pub waypoint: Waypoint,
    /// Whether the stack unit went to RAM.
    pub spills: bool,
}

/// An index into the tree. It stands for the steps that lead there from the root.
pub type Fork = usize;

struct Node {
    waypoint: Waypoint,
    /// How many routes have come this way.
    routes: u32,
    /// In how many of them the stack unit went to RAM at this step.
    spills: u32,
    /// The most used comes first, once the tree has been pruned.
    children: Vec<Fork>,
}

pub struct Routes {
    nodes: Vec<Node>,
}

impl Routes {
    /// Where every route starts, before its first step.
    pub const ROOT: Fork = 0;

    pub fn new() -> Self {
        let waypoint = Waypoint { micro_pc: 0, place: None };
        Self { nodes: vec![Node { waypoint, routes: 0, spills: 0, children: Vec::new() }] }
    }

    pub fn add(&mut self, route: &[Stride]) {
        let mut fork = Self::ROOT;
        self.nodes[fork].routes += 1;
        for &Stride { waypoint, spills } in route {
            let known = self.children(fork).iter().find(|&&child| self.waypoint(child) == waypoint);
            fork = match known {
                Some(&child) => child,
                None => {
                    let child = self.nodes.len();
                    self.nodes.push(Node { waypoint, routes: 0, spills: 0, children: Vec::new() });
                    self.nodes[fork].children.push(child);
                    child
                }
            };
            self.nodes[fork].routes += 1;
            self.nodes[fork].spills += u32::from(spills);
        }
    }

    /// Drops the rare branches, and sorts the others.
    pub fn prune(&mut self) {
        let counts: Vec<u32> = self.nodes.iter().map(|node| node.routes).collect();
        let mut least = counts[Self::ROOT].div_ceil(RARE_DIVISOR);
        while counts.iter().filter(|&&routes| routes >= least).count() > MAX_COMMON_STEPS {
            least += 1;
        }
        for node in &mut self.nodes {
            node.children.retain(|&child| counts[child] >= least);
            node.children.sort_by_key(|&child| std::cmp::Reverse(counts[child]));
        }
    }

    /// How many routes lead through a fork.
    pub fn count(&self, fork: Fork) -> u32 {
        self.nodes[fork].routes
    }

    /// Whether the stack unit often goes to RAM at the step that leads to a fork.
    pub fn spills(&self, fork: Fork) -> bool {
        self.nodes[fork].spills * RARE_DIVISOR >= self.count(Self::ROOT)
    }

    pub fn children(&self, fork: Fork) -> &[Fork] {
        &self.nodes[fork].children
    }

    /// The step that leads to a fork.
    pub fn waypoint(&self, fork: Fork) -> Waypoint {
        self.nodes[fork].waypoint
    }
}
