//! What stands behind the I/O ports. docs/devices.md specifies it.

mod console;
mod fault;
mod store;

pub use console::{Console, ERROR_LINE, LINES, Wanted, Written};
pub use fault::DeviceFault;
pub use store::{Blocks, Store, StoreDimensions};

use crate::arch::Word;

/// What only the host can do. The step that asks is taken once it is done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    Flush,
    Compile(CompileRequest),
    Load,
}

/// The words that HOST_COMPILE is pointed at, which have been checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CompileRequest {
    /// The address of the text, which has a byte in each word.
    pub text: Word,
    pub length: Word,
    pub destination: Word,
    pub room: Word,
    /// The address of two words for the answer: how many were written, and whether they are an error's text.
    pub answer: Word,
}
