//! All that a line of the console has been given, and when. A poll can tell the time, so a replay
//! must let each byte come at its cycle.

use serde::{Deserialize, Serialize};

use crate::machine::devices::LINES;

pub type Inputs = [Input; LINES];

/// Positions count its bytes, and then its end.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Input {
    pub bytes: Vec<u8>,
    pub closed: bool,
    /// In order. What stands before the first was always there.
    #[serde(default)]
    arrivals: Vec<Arrival>,
}

/// What stands from a position on came at a clock.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Arrival {
    position: usize,
    clock: u64,
}

impl Input {
    /// No bytes are the end.
    pub fn add(&mut self, bytes: &[u8], now: u64) {
        let position = self.bytes.len();
        self.hasten(position, now);
        self.arrivals.push(Arrival { position, clock: now });
        self.bytes.extend(bytes);
        self.closed = bytes.is_empty();
    }

    /// The byte at a position, no bytes at the end, or `None` if that has not been given.
    pub fn at(&self, position: usize) -> Option<&[u8]> {
        match self.bytes.get(position..=position) {
            None if self.closed => Some(&[]),
            byte => byte,
        }
    }

    /// The clock at which what stands at a position came.
    pub fn arrival(&self, position: usize) -> u64 {
        let count = self.arrivals.partition_point(|arrival| arrival.position <= position);
        self.arrivals[..count].last().map_or(0, |arrival| arrival.clock)
    }

    pub fn next_arrival(&self, now: u64) -> Option<u64> {
        let past = self.arrivals.partition_point(|arrival| arrival.clock <= now);
        self.arrivals.get(past).map(|arrival| arrival.clock)
    }

    /// Makes all up to a position have come by now. After a move back, it may lie in the future.
    pub fn hasten(&mut self, position: usize, now: u64) {
        let count = self.arrivals.partition_point(|arrival| arrival.position <= position);
        for arrival in self.arrivals[..count].iter_mut().rev().take_while(|arrival| arrival.clock > now) {
            arrival.clock = now;
        }
    }
}
