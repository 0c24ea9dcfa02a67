//! The back end: core, to combinator terms, to a graph of cells.

pub mod abstraction;
pub mod constants;
pub mod graph;
