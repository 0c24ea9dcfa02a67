//! The settings of `ez`.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::Setting;

const QUANTA: RangeInclusive<u32> = 1..=1_000_000;
const CACHES: RangeInclusive<u32> = 1..=1 << 20;
const FLUSHES: RangeInclusive<u32> = 1..=1 << 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct EzOptions {
    /// Instructions between two preemptions.
    pub quantum: u32,
    cache: u32,
    /// Instructions between two flushes of an image.
    pub flush: u32,
}

impl Default for EzOptions {
    fn default() -> Self {
        Self { quantum: 1000, cache: 16_384, flush: 5_000_000 }
    }
}

impl EzOptions {
    pub fn setting(&mut self, key: &str) -> Option<Setting<'_>> {
        match key {
            "quantum" => Some(Setting::Number(&mut self.quantum, QUANTA)),
            "cache" => Some(Setting::Number(&mut self.cache, CACHES)),
            "flush" => Some(Setting::Number(&mut self.flush, FLUSHES)),
            _ => None,
        }
    }

    /// A slot is found by masking, so there are a power of two of them.
    pub fn cache_pages(self) -> u32 {
        self.cache.next_power_of_two()
    }

    pub fn is_sound(self) -> bool {
        QUANTA.contains(&self.quantum) && CACHES.contains(&self.cache) && FLUSHES.contains(&self.flush)
    }

    pub fn pairs(self) -> Vec<(&'static str, String)> {
        let numbers = [("quantum", self.quantum), ("cache", self.cache_pages()), ("flush", self.flush)];
        numbers.map(|(key, number)| (key, number.to_string())).into()
    }
}
