//! Writing to stdout and to files.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use clap::ValueEnum;
use indexmap::IndexSet;
use serde::Serialize;

use super::{Error, Outcome};
use crate::host::save_with;
use crate::system::Report;
use crate::text::{Diagnostic, Result, was_read};

pub fn print(bytes: impl AsRef<[u8]>) -> Outcome {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes.as_ref())?;
    stdout.flush()?;
    Ok(0)
}

/// Shows each warning once.
pub fn warn<'a>(warnings: impl IntoIterator<Item = &'a Diagnostic>) {
    for warning in warnings.into_iter().map(Diagnostic::as_warning).collect::<IndexSet<_>>() {
        _ = writeln!(io::stderr(), "{warning}");
    }
}

/// Shows a report's advice, if it has some.
pub fn advise(report: &Report) {
    if let Some(note) = &report.note {
        _ = writeln!(io::stderr(), "note: {note}");
    }
}

pub fn print_json(value: &impl Serialize) -> Outcome {
    print(serde_json::to_string(value).map_err(io::Error::from)? + "\n")
}

/// Writes to a file if there is one, or else to stdout.
pub fn emit(path: Option<&Path>, bytes: impl AsRef<[u8]>) -> Outcome {
    stream(path, |out| out.write_all(bytes.as_ref())).map(|()| 0)
}

pub fn is_stdout(path: &Path) -> bool {
    path == Path::new("-")
}

/// The format that a file's extension names.
pub fn format_of<F: ValueEnum>(path: Option<&Path>) -> Option<F> {
    F::from_str(path?.extension()?.to_str()?, true).ok()
}

/// Lets a function write to a file if there is one, or else to stdout.
pub fn stream<T>(
    path: Option<&Path>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<T>,
) -> std::result::Result<T, Error> {
    let buffered = |out: &mut dyn Write| {
        let mut out = BufWriter::new(out);
        write(&mut out).and_then(|written| out.flush().map(|()| written))
    };
    match path.filter(|path| !is_stdout(path)) {
        Some(path) => Ok(keep_apart(path).and_then(|()| save_with(path, buffered))?),
        None => Ok(buffered(&mut io::stdout().lock())?),
    }
}

/// Refuses an output whose folder is not there.
pub fn check_folder(path: &Path) -> Result<()> {
    match path.parent().filter(|folder| !folder.as_os_str().is_empty() && !folder.is_dir()) {
        Some(folder) => Err(Diagnostic::new(format!(
            "cannot write {}: there is no folder {}",
            path.display(),
            folder.display()
        ))),
        None => Ok(()),
    }
}

/// Refuses an output that would replace one of the command's inputs.
pub fn keep_apart(output: &Path) -> Result<()> {
    if !is_stdout(output) && was_read(output) {
        return Err(Diagnostic::new(format!("the output would overwrite the input, {}", output.display())));
    }
    Ok(())
}
