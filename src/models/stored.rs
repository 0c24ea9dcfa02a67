//! Reads a model's program back from a checkpoint.

use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::text::{Diagnostic, Result};

/// `is_sound` says whether it can be loaded and shown without going out of range.
pub fn read<P: DeserializeOwned>(stored: Value, is_sound: impl FnOnce(&P) -> bool) -> Result<P> {
    let damaged = |cause: &str| Diagnostic::new(format!("the checkpoint is damaged: {cause}"));
    let program = serde_json::from_value(stored).map_err(|cause| damaged(&cause.to_string()))?;
    if is_sound(&program) { Ok(program) } else { Err(damaged("its program is out of range")) }
}
