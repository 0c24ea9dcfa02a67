//! The host's files.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// Up to `limit` bytes from its start.
pub fn read(path: &Path, limit: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(limit).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub fn exists(path: &Path) -> bool {
    path.exists()
}

/// Not a folder, a device or a pipe.
pub fn is_file(path: &Path) -> bool {
    path.is_file()
}
