//! The files of a web page: what its editors hold, and what commands have saved.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io;
use std::path::{Component, Path, PathBuf};

thread_local! {
    static FILES: RefCell<BTreeMap<PathBuf, Vec<u8>>> = RefCell::default();
}

/// Without `.`, so that a file has one name.
fn key(path: &Path) -> PathBuf {
    path.components().filter(|part| *part != Component::CurDir).collect()
}

/// Up to `limit` bytes from its start.
pub fn read(path: &Path, limit: u64) -> io::Result<Vec<u8>> {
    let limit = usize::try_from(limit).unwrap_or(usize::MAX);
    FILES.with_borrow(|files| match files.get(&key(path)) {
        Some(bytes) => Ok(bytes[..bytes.len().min(limit)].to_vec()),
        None => Err(io::Error::other("the page has no such file")),
    })
}

pub fn exists(path: &Path) -> bool {
    FILES.with_borrow(|files| files.contains_key(&key(path)))
}

pub fn is_file(path: &Path) -> bool {
    exists(path)
}

pub fn write(path: &Path, bytes: Vec<u8>) {
    FILES.with_borrow_mut(|files| files.insert(key(path), bytes));
}

pub fn remove_all() {
    FILES.take();
}
