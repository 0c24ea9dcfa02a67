//! Reads the EZ machine back from the processor.

mod describe;
mod follow;
mod memory;
mod processes;
mod reader;

pub use follow::Instructions;
pub use reader::{Reader, function_word, operation_of, operation_word};
