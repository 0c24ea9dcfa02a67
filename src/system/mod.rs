//! Microcode, a ROM and a program become a loaded machine, which is run and read back.

mod build;
mod ending;
mod failure;
mod keys;
mod linker;
mod load;
mod message;
mod processor;
mod program;
mod prompt;
mod report;
mod run;
#[cfg(unix)]
mod server;
pub mod services;
mod settings;
mod shutdown;
mod terminals;

pub use build::Build;
pub use ending::Ending;
pub use failure::{Failure, INTERRUPTED};
pub use linker::Processors;
pub use load::System;
pub use processor::{Firmware, Processor, assemble, microcode};
pub use program::Program;
pub use prompt::Prompt;
pub use report::{Config, Measures, Report};
pub use run::Audience;
pub use settings::{Choice, ROM, Settings, machine_file};
pub use terminals::{Terminals, check_lines};
