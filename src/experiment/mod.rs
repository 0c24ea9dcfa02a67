//! Measurements made of many runs.

pub mod paper;
