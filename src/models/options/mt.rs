//! The settings of `mt`: how each space is paged, and the symbol table.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::Setting;
use crate::arch::Field;

field! {
    Space {
        Heap = "heap",
        Stack = "stack",
        Code = "code",
    }
}

field! {
    /// Which page a fault evicts, in the order of roms/mt/paging.c.
    #[derive(Serialize, Deserialize)]
    Policy {
        Fifo = "fifo",
        Lru = "lru",
        LruList = "lru-list",
        Window = "window",
    }
}

field! {
    #[derive(Serialize, Deserialize)]
    Hashing {
        Linear = "linear",
        Double = "double",
    }
}

const PAGE_SIZES: RangeInclusive<u32> = 1..=1 << 16;
const FRAME_COUNTS: RangeInclusive<u32> = 1..=1 << 20;
const STACK_SPACES: RangeInclusive<u32> = 1..=1 << 26;
const SLOT_COUNTS: RangeInclusive<u32> = 2..=1 << 24;
const SEEDS: RangeInclusive<u32> = 0..=u32::MAX;

/// A setting for all spaces, which each may have its own in place of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
struct BySpace<T> {
    all: T,
    own: [Option<T>; 3],
}

impl<T: Copy> BySpace<T> {
    fn new(all: T) -> Self {
        Self { all, own: [None; 3] }
    }

    fn of(&self, space: Space) -> T {
        self.own[space as usize].unwrap_or(self.all)
    }

    fn place(&mut self, space: Option<Space>) -> &mut T {
        match space {
            Some(space) => self.own[space as usize].get_or_insert(self.all),
            None => &mut self.all,
        }
    }

    /// The value for all, and then that of each space, or only of those that have their own.
    fn pairs(&self, keys: [&'static str; 4], is_each_wanted: bool) -> Vec<(&'static str, T)> {
        let own = self.own.map(|own| if is_each_wanted { own.or(Some(self.all)) } else { own });
        let values = [Some(self.all)].into_iter().chain(own);
        keys.into_iter().zip(values).filter_map(|(key, value)| Some((key, value?))).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct MtOptions {
    page: BySpace<u32>,
    frames: BySpace<u32>,
    policy: BySpace<Policy>,
    pub stack_space: u32,
    symbols: u32,
    pub hashing: Hashing,
    pub seed: u32,
}

impl Default for MtOptions {
    fn default() -> Self {
        Self {
            page: BySpace::new(512),
            frames: BySpace::new(10),
            policy: BySpace::new(Policy::Fifo),
            stack_space: 6_000_000,
            symbols: 262_147,
            hashing: Hashing::Linear,
            seed: 1,
        }
    }
}

impl MtOptions {
    const PAGE_KEYS: [&str; 4] = ["page", "heap_page", "stack_page", "code_page"];
    const FRAMES_KEYS: [&str; 4] = ["frames", "heap_frames", "stack_frames", "code_frames"];
    const POLICY_KEYS: [&str; 4] = ["policy", "heap_policy", "stack_policy", "code_policy"];

    pub fn setting(&mut self, key: &str) -> Option<Setting<'_>> {
        let space = |keys: [&str; 4]| {
            let position = keys.iter().position(|known| *known == key)?;
            Some(position.checked_sub(1).map(|space| Space::ALL[space]))
        };
        if let Some(space) = space(Self::PAGE_KEYS) {
            return Some(Setting::Number(self.page.place(space), PAGE_SIZES));
        }
        if let Some(space) = space(Self::FRAMES_KEYS) {
            return Some(Setting::Number(self.frames.place(space), FRAME_COUNTS));
        }
        if let Some(space) = space(Self::POLICY_KEYS) {
            return Some(Setting::Policy(self.policy.place(space)));
        }
        match key {
            "stack_space" => Some(Setting::Number(&mut self.stack_space, STACK_SPACES)),
            "symbols" => Some(Setting::Number(&mut self.symbols, SLOT_COUNTS)),
            "hashing" => Some(Setting::Hashing(&mut self.hashing)),
            "seed" => Some(Setting::Number(&mut self.seed, SEEDS)),
            _ => None,
        }
    }

    pub fn page(&self, space: Space) -> u32 {
        self.page.of(space)
    }

    pub fn frames(&self, space: Space) -> u32 {
        self.frames.of(space)
    }

    pub fn policy(&self, space: Space) -> Policy {
        self.policy.of(space)
    }

    /// The symbol table's size is the next prime.
    pub fn slots(&self) -> u32 {
        let is_prime = |number: &u32| (2..=number.isqrt()).all(|factor| !number.is_multiple_of(factor));
        (self.symbols..).find(is_prime).unwrap_or(self.symbols)
    }

    pub fn is_sound(&self) -> bool {
        let is_paged = |&space: &Space| {
            PAGE_SIZES.contains(&self.page(space)) && FRAME_COUNTS.contains(&self.frames(space))
        };
        Space::ALL.iter().all(is_paged)
            && STACK_SPACES.contains(&self.stack_space)
            && SLOT_COUNTS.contains(&self.symbols)
    }

    /// Every key, with the value that it comes to.
    pub fn in_effect(&self) -> Vec<(&'static str, String)> {
        self.pairs(true)
    }

    /// What must be set to make these of the defaults.
    pub fn changed(&self) -> Vec<(&'static str, String)> {
        let defaults = Self::default().pairs(false);
        self.pairs(false).into_iter().filter(|pair| !defaults.contains(pair)).collect()
    }

    fn pairs(&self, is_each_wanted: bool) -> Vec<(&'static str, String)> {
        let mut numbers = self.page.pairs(Self::PAGE_KEYS, is_each_wanted);
        numbers.extend(self.frames.pairs(Self::FRAMES_KEYS, is_each_wanted));
        numbers.extend([("stack_space", self.stack_space), ("symbols", self.symbols), ("seed", self.seed)]);
        let policies = self.policy.pairs(Self::POLICY_KEYS, is_each_wanted).into_iter();
        let names =
            policies.map(|(key, policy)| (key, policy.name())).chain([("hashing", self.hashing.name())]);
        let numbers = numbers.into_iter().map(|(key, number)| (key, number.to_string()));
        numbers.chain(names.map(|(key, name)| (key, name.into()))).collect()
    }
}
