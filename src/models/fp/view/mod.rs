//! Reads a running machine back, for errors, profiles, traces and the debugger.

mod describe;
mod follow;
mod listing;
mod object;
mod reader;

pub use follow::Calls;
pub use listing::listing;
pub use reader::{NEXT_CELL, Reader};
