//! Measurements that take more than one run, or more than its counters.

pub mod paper;
pub mod profile;
pub mod sweep;
pub mod trace;
