//! The finished points of a sweep, kept beside its output as they come: a line of JSON each.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use serde::{Deserialize, Serialize};

use crate::system::Report;
use crate::text::{Diagnostic, Result, short_digest};

#[derive(Serialize, Deserialize)]
struct Line {
    /// A digest of all that decides the report, the version of rbeth included.
    key: String,
    report: Report,
}

pub struct Journal {
    path: PathBuf,
    known: HashMap<String, Report>,
    file: Mutex<File>,
    reused: AtomicUsize,
}

fn failed(path: &Path, cause: &io::Error) -> Diagnostic {
    Diagnostic::new(format!("cannot keep finished points in {}: {}", path.display(), cause.kind()))
}

impl Journal {
    /// A device or a pipe has no journal.
    pub fn open(output: &Path) -> Result<Option<Self>> {
        match fs::metadata(output) {
            Ok(existing) if existing.is_dir() => {
                Err(Diagnostic::new(format!("{} is a folder", output.display())))
            }
            Ok(existing) if !existing.is_file() => Ok(None),
            _ => {
                let path = output.with_added_extension("points");
                Self::read(&path).map(Some).map_err(|cause| failed(&path, &cause))
            }
        }
    }

    fn read(path: &Path) -> io::Result<Self> {
        let mut file = File::options().read(true).append(true).create(true).open(path)?;
        let (mut known, mut torn) = (HashMap::new(), false);
        for line in BufReader::new(&file).split(b'\n') {
            let line = serde_json::from_slice::<Line>(&line?);
            torn = line.is_err();
            known.extend(line.map(|line| (line.key, line.report)));
        }
        // An interruption may have cut the last line short. That point is run again.
        if torn {
            file.write_all(b"\n")?;
        }
        Ok(Self { path: path.into(), known, file: Mutex::new(file), reused: AtomicUsize::new(0) })
    }

    pub fn recall_or(&self, point: &impl Serialize, run: impl FnOnce() -> Report) -> Result<Report> {
        let key = short_digest(&(env!("CARGO_PKG_VERSION"), point));
        if let Some(report) = self.known.get(&key) {
            self.reused.fetch_add(1, Ordering::Relaxed);
            return Ok(report.clone());
        }
        let line = Line { key, report: run() };
        let text = serde_json::to_string(&line).unwrap_or_default() + "\n";
        let mut file = self.file.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        file.write_all(text.as_bytes()).map_err(|cause| failed(&self.path, &cause))?;
        Ok(line.report)
    }

    pub fn reused(&self) -> usize {
        self.reused.load(Ordering::Relaxed)
    }
}
