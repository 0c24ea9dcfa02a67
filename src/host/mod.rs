//! What the host does for a command: saving files safely, and signals.

mod save;
pub mod signal;

pub use save::{save, save_with};
