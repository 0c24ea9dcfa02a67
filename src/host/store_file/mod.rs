//! The block store's file: a log, to which each flush adds one record.
//!
//! A record that was cut short is no part of the file, so a flush counts whole or not at all. The log is
//! written afresh, beside the old one, when most of it is out of date. docs/devices.md has the layout.

mod format;
#[cfg(test)]
mod tests;

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

pub use format::{Block, Contents, Shape};

use super::signal::OnSignal;
use crate::text::{Result, note_read, short_digest};
use format::{HEADER_BYTES, cannot_open, read_log, write_record};

/// A log shorter than this is never written afresh.
const SHORT_LOG: u64 = 1 << 16;

/// A file that this process alone may flush to.
pub struct StoreFile {
    path: PathBuf,
    shape: Shape,
    /// It is made by the first flush, if it was not there.
    file: Option<File>,
    /// The end of the last whole record.
    length: u64,
    /// Whether [`StoreFile::claim`] has made it.
    is_claimed: bool,
}

impl Drop for StoreFile {
    fn drop(&mut self) {
        if self.is_claimed && self.length == 0 {
            _ = fs::remove_file(&self.path);
        }
    }
}

/// What a file holds, for a run that will not write to it.
pub fn read(path: &Path, shape: Shape) -> Result<Contents> {
    let file = File::open(path).map_err(|cause| cannot_open(path, &cause))?;
    note_read(path);
    Ok(read_log(&file, path, shape)?.0)
}

impl StoreFile {
    pub fn open(path: &Path, shape: Shape) -> Result<(Self, Contents)> {
        let mut this = Self { path: path.into(), shape, file: None, length: 0, is_claimed: false };
        let file = match File::options().read(true).write(true).open(path) {
            Ok(file) => file,
            Err(cause)
                if cause.kind() == ErrorKind::NotFound && folder_of(path).is_dir() && !path.is_symlink() =>
            {
                return Ok((this, Contents::new()));
            }
            Err(cause) => return Err(cannot_open(path, &cause)),
        };
        lock(&file, path).map_err(|cause| cannot_open(path, &cause))?;
        let (contents, length) = read_log(&file, path, shape)?;
        this.path = fs::canonicalize(path).map_err(|cause| cannot_open(path, &cause))?;
        this.file = Some(file);
        this.length = length;
        Ok((this, contents))
    }

    /// Keeps other runs from a file that is not there yet, by making it. It goes again if nothing is flushed.
    pub fn claim(&mut self) -> Result<()> {
        if self.file.is_none() {
            let claim = || match File::create_new(&self.path) {
                Ok(file) => lock(&file, &self.path).map(|()| file),
                Err(cause) if cause.kind() == ErrorKind::AlreadyExists => Err(in_use()),
                Err(cause) => Err(cause),
            };
            self.file = Some(claim().map_err(|cause| cannot_open(&self.path, &cause))?);
            self.is_claimed = true;
        }
        Ok(())
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Makes the file hold `all`, given the blocks that have `changed` since the last flush. After an
    /// error it holds what it did before.
    pub fn flush(
        &mut self,
        changed: &[Block],
        all: &mut dyn ExactSizeIterator<Item = Block>,
    ) -> io::Result<()> {
        let appended = self.length + self.shape.record_bytes(changed.len());
        let is_mostly_stale = appended > SHORT_LOG.max(3 * self.shape.record_bytes(all.len()));
        match &self.file {
            Some(file) if self.length > 0 && !is_mostly_stale => {
                if !changed.is_empty() {
                    self.append(file, changed)?;
                    self.length = appended;
                }
                Ok(())
            }
            _ => self.rewrite(&all.collect::<Vec<_>>()),
        }
    }

    fn append(&self, mut file: &File, blocks: &[Block]) -> io::Result<()> {
        file.set_len(self.length)?;
        file.seek(SeekFrom::Start(self.length))?;
        let written = write_record(file, self.shape, blocks);
        if written.is_err() {
            // What is left of the record would be ignored anyway.
            _ = file.set_len(self.length);
        }
        written
    }

    fn rewrite(&mut self, blocks: &[Block]) -> io::Result<()> {
        let create = |path: &Path| File::options().read(true).write(true).create_new(true).open(path);
        let mut builder = tempfile::Builder::new();
        let spare = spare_name(&self.path);
        // The lock's holder always uses one name, and so clears away what a killed run has left.
        if self.file.is_some() {
            _ = fs::remove_file(folder_of(&self.path).join(&spare));
            builder.prefix(&spare).rand_bytes(0);
        }
        let mut fresh = builder.make_in(folder_of(&self.path), create)?;
        let unfinished = fresh.path().to_owned();
        let _on_signal = OnSignal::new(|| _ = fs::remove_file(unfinished));
        lock(fresh.as_file(), fresh.path())?;
        fresh.write_all(&self.shape.header())?;
        write_record(fresh.as_file(), self.shape, blocks)?;
        self.file = Some(match &self.file {
            Some(old) => {
                fresh.as_file().set_permissions(old.metadata()?.permissions())?;
                fresh.persist(&self.path)?
            }
            // Another run may have made it since this one began.
            None => fresh.persist_noclobber(&self.path)?,
        });
        self.length = HEADER_BYTES as u64 + self.shape.record_bytes(blocks.len());
        // The new name is on the disk once the folder is. Not every host can open a folder.
        _ = File::open(folder_of(&self.path)).and_then(|folder| folder.sync_all());
        Ok(())
    }
}

fn spare_name(path: &Path) -> String {
    format!(".rbeth-{}", short_digest(&path.file_name().unwrap_or_default().to_string_lossy()))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn in_use() -> io::Error {
    io::Error::other("another run is using it")
}

fn lock(file: &File, path: &Path) -> io::Result<()> {
    match file.try_lock() {
        Ok(()) if is_at(file, path)? => Ok(()),
        // Its holder has just written it afresh, and let go of the old one.
        Ok(()) | Err(TryLockError::WouldBlock) => Err(in_use()),
        Err(TryLockError::Error(cause)) => Err(cause),
    }
}

#[cfg(unix)]
fn is_at(file: &File, path: &Path) -> io::Result<bool> {
    use std::os::unix::fs::MetadataExt;

    Ok(file.metadata()?.ino() == fs::metadata(path)?.ino())
}

#[cfg(not(unix))]
fn is_at(_: &File, _: &Path) -> io::Result<bool> {
    Ok(true)
}
