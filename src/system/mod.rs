//! Microcode, a ROM and a program become a loaded machine, which is run and read back.

mod build;
mod circles;
mod digest;
mod dot;
mod failure;
mod follow;
mod load;
mod printer;
mod processor;
mod program;
mod report;
mod run;
mod settings;
mod spine;
pub mod terms;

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
pub use settings::{Choice, MICROCODE, ROM, Settings, machine_file};
pub use spine::{COLLECTION, View};
