//! Writes a file so that a failure leaves the old one as it was.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use super::signal::OnSignal;
use crate::text::{Diagnostic, Result};

pub fn save(path: &Path, bytes: &[u8]) -> Result<()> {
    save_with(path, |file| file.write_all(bytes))
}

/// The same, for contents that come a little at a time.
pub fn save_with<T>(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> Result<T> {
    replace(path, write).map_err(|cause| {
        let why = if cause.kind() == io::ErrorKind::NotFound {
            "its folder does not exist".into()
        } else {
            cause.kind().to_string()
        };
        Diagnostic::new(format!("cannot write {}: {why}", path.display()))
    })
}

#[cfg(target_family = "wasm")]
fn replace<T>(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<T> {
    let mut bytes = Vec::new();
    let written = write(&mut bytes)?;
    crate::text::files::write(path, bytes);
    Ok(written)
}

#[cfg(not(target_family = "wasm"))]
fn replace<T>(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<T> {
    let existing = fs::metadata(path).ok();
    // A device or a pipe has no contents to keep, and must stay what it is.
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return write(&mut fs::File::create(path)?);
    }
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = path.parent().unwrap_or(Path::new(""));
    let mut _on_signal = None;
    let mut file = tempfile::Builder::new().make_in(folder, |path| {
        let unfinished = path.to_owned();
        _on_signal = Some(OnSignal::new(|| _ = fs::remove_file(unfinished)));
        // Made as any new file is, and not with a temporary file's private permissions.
        fs::File::create_new(path)
    })?;
    let written = write(&mut file)?;
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions())?;
    }
    file.persist(path)?;
    Ok(written)
}
