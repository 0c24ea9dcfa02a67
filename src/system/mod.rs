//! Microcode, a ROM and a program become a loaded machine, which is run and read back.

mod build;
pub mod builtin;
mod dot;
mod failure;
mod load;
mod program;
mod report;
mod run;
mod settings;
pub mod terms;
#[cfg(test)]
mod tests;

pub use build::{Build, assemble, microcode};
pub use dot::dot;
pub use failure::Failure;
pub use load::System;
pub use program::Program;
pub use report::Report;
pub use run::Ending;
pub use settings::Settings;
