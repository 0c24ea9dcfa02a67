//! Reads a reduction back from the machine: as terms, as rewrites, and as pictures.

pub mod circles;
mod diagram;
mod direct;
mod focus;
pub mod follow;
pub mod listing;
pub mod names;
mod owners;
mod printer;
mod rewrites;
pub mod spine;
mod tree;
pub mod values;
