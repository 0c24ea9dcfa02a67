//! Microcode, a ROM and a program become a loaded machine, which is run and read back.

mod build;
pub mod builtin;
mod circles;
mod digest;
mod dot;
mod failure;
mod follow;
mod load;
pub mod machine_file;
mod printer;
mod processor;
mod program;
mod report;
mod run;
mod settings;
mod spine;
pub mod terms;
#[cfg(test)]
mod tests;

pub use build::Build;
pub use digest::{digest, short_digest};
pub use dot::dot;
pub use failure::Failure;
pub use follow::{Follower, Rewrite};
pub use load::System;
pub use printer::{Printer, Term};
pub use processor::{Firmware, Processor, assemble, microcode};
pub use program::Program;
pub use report::{Config, Measures, Report};
pub use run::Ending;
pub use settings::{Choice, Settings};
pub use spine::{COLLECTION, View};
