//! What the host does for a command: saving files safely, the block store's file, and signals.

mod save;
pub mod signal;
#[cfg(unix)]
pub mod socket;
pub mod store_file;

pub use save::{save, save_with};
