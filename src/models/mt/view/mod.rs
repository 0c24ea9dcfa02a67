//! Reads the MT machine back from the processor.

mod describe;
mod follow;
mod memory;
mod reader;
mod text;

pub use follow::Instructions;
pub use reader::Reader;
