//! Writes a file so that a failure leaves the old one as it was.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use super::{Diagnostic, Result};

pub fn save(path: &Path, bytes: &[u8]) -> Result<()> {
    replace(path, bytes)
        .map_err(|cause| Diagnostic::new(format!("cannot write {}: {}", path.display(), cause.kind())))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    // A device or a pipe has no contents to keep, and must stay what it is.
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return fs::write(path, bytes);
    }
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = path.parent().unwrap_or(Path::new(""));
    // Made as any new file is, and not with a temporary file's private permissions.
    let mut file = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    file.write_all(bytes)?;
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions())?;
    }
    file.persist(path)?;
    Ok(())
}
