//! Writing to stdout and to files.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;

use super::Outcome;
use crate::text::{Diagnostic, Result};

pub fn print(bytes: impl AsRef<[u8]>) -> Outcome {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes.as_ref())?;
    stdout.flush()?;
    Ok(0)
}

pub fn print_json(value: &impl Serialize) -> Outcome {
    print(serde_json::to_string(value).map_err(io::Error::from)? + "\n")
}

/// Writes to a file if there is one, or else to stdout.
pub fn emit(path: Option<&Path>, bytes: impl AsRef<[u8]>) -> Outcome {
    match path {
        Some(path) => Ok(crate::text::save(path, bytes.as_ref()).map(|()| 0)?),
        None => print(bytes),
    }
}

/// Refuses an output that would replace the command's own input.
pub fn keep_apart(input: &Path, output: Option<&Path>) -> Result<()> {
    match (fs::canonicalize(input), output.map(fs::canonicalize)) {
        (Ok(input), Some(Ok(output))) if input == output => {
            Err(Diagnostic::new(format!("the output would overwrite the input, {}", input.display())))
        }
        _ => Ok(()),
    }
}
