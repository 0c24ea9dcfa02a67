//! Reads a running machine back, for errors, profiles, traces and the debugger.

mod describe;
mod follow;
mod listing;
mod reader;
mod state;
mod value;

pub use follow::Steps;
pub use listing::listing;
pub use reader::Reader;
