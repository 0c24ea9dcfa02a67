//! Adding up cycles, and ranking them.

use std::collections::HashMap;
use std::hash::Hash;
use std::ops::AddAssign;

use indexmap::IndexMap;
use serde::Serialize;

#[derive(Clone, Copy, Default)]
pub struct Cost {
    pub cycles: u64,
    /// How often it ran or was entered.
    pub times: u64,
}

impl AddAssign for Cost {
    fn add_assign(&mut self, other: Self) {
        self.cycles += other.cycles;
        self.times += other.times;
    }
}

/// Costs by a key that stays the same for many steps in a row.
pub struct Costs<K> {
    all: IndexMap<K, Cost>,
    /// The position of the last key, which spares most steps a look-up.
    last: usize,
}

impl<K: Copy + Eq + Hash> Costs<K> {
    pub fn new() -> Self {
        Self { all: IndexMap::new(), last: 0 }
    }

    pub fn add(&mut self, key: K, cost: Cost) {
        if self.all.get_index(self.last).is_none_or(|(last, _)| *last != key) {
            let entry = self.all.entry(key);
            self.last = entry.index();
            entry.or_default();
        }
        self.all[self.last] += cost;
    }

    pub fn iter(&self) -> impl Iterator<Item = (K, Cost)> {
        self.all.iter().map(|(key, cost)| (*key, *cost))
    }
}

/// A row of a table.
#[derive(Serialize)]
pub struct Entry {
    pub name: String,
    pub cycles: u64,
    pub times: u64,
}

/// Costs of the same name together, the largest first.
pub fn ranked(costs: impl Iterator<Item = (String, Cost)>) -> Vec<Entry> {
    let mut by_name: HashMap<String, Cost> = HashMap::new();
    for (name, cost) in costs {
        *by_name.entry(name).or_default() += cost;
    }
    let entries = by_name.into_iter().map(|(name, Cost { cycles, times })| Entry { name, cycles, times });
    let mut entries: Vec<Entry> = entries.filter(|entry| entry.cycles > 0).collect();
    entries.sort_by(|a, b| b.cycles.cmp(&a.cycles).then_with(|| a.name.cmp(&b.name)));
    entries
}
