//! Which variables and labels a term uses.
//!
//! All uses are numbered in a row, so those of one term form a range. A set for each term would
//! take quadratic room.

use std::collections::HashMap;
use std::ops::Range;

use super::{Node, Term, Terms};
use crate::models::zinc::sml::typed::Variable;
use crate::text::deep;

#[derive(Default)]
pub struct Uses {
    all: Vec<Variable>,
    ranges: HashMap<Term, Range<usize>>,
    /// For each variable, in order.
    positions: HashMap<Variable, Vec<usize>>,
}

impl Uses {
    pub fn add(&mut self, terms: &Terms, term: Term) {
        let start = self.all.len();
        if let Node::Variable(variable) | Node::Exit(variable) = terms.node(term) {
            self.positions.entry(*variable).or_default().push(start);
            self.all.push(*variable);
        }
        for part in terms.parts(term) {
            deep(|| self.add(terms, part));
        }
        self.ranges.insert(term, start..self.all.len());
    }

    /// With repeats, and with those that the term binds itself.
    pub fn within(&self, term: Term) -> &[Variable] {
        &self.all[self.ranges[&term].clone()]
    }

    pub fn is_used(&self, variable: Variable) -> bool {
        self.positions.contains_key(&variable)
    }

    pub fn occurs(&self, variable: Variable, term: Term) -> bool {
        self.first(variable, term).is_some()
    }

    /// The number of its first use in a term.
    pub fn first(&self, variable: Variable, term: Term) -> Option<usize> {
        let positions = self.positions.get(&variable)?;
        let range = &self.ranges[&term];
        let first = positions.partition_point(|&position| position < range.start);
        positions.get(first).copied().filter(|position| range.contains(position))
    }
}
