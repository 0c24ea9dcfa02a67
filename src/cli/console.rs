//! Where `rbeth run` shows the console's output.

use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use crate::host::signal::Caught;
use crate::machine::Written;
use crate::machine::devices::ERROR_LINE;

/// Stdout, on which a value has a row of its own, and a row of another line starts with its number.
#[derive(Default)]
pub struct Console {
    /// From line 1. A line that is a terminal has its own output.
    terminals: Vec<Option<File>>,
    /// The last byte on stdout.
    last: Option<Written>,
}

/// Only a device is tried, because opening a named pipe would wait for its reader.
#[cfg(unix)]
fn terminal(path: &Path) -> Option<File> {
    use std::os::unix::fs::FileTypeExt;

    if !path.metadata().ok()?.file_type().is_char_device() {
        return None;
    }
    File::options().write(true).open(path).ok().filter(File::is_terminal)
}

#[cfg(not(unix))]
fn terminal(_: &Path) -> Option<File> {
    None
}

fn write_out(bytes: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes)?;
    stdout.flush()
}

impl Console {
    pub fn new(lines: &[PathBuf]) -> Self {
        Self { terminals: lines.iter().map(|path| terminal(path)).collect(), last: None }
    }

    pub fn show(&mut self, output: &[Written]) -> io::Result<()> {
        let mut bytes = Vec::new();
        for &written in output {
            // What is on stdout so far goes first, so that a terminal has both in their order.
            if written.line == ERROR_LINE {
                write_out(&std::mem::take(&mut bytes))?;
                _ = io::stderr().write_all(&[written.byte]);
                continue;
            }
            if let Some(index) = usize::from(written.line).checked_sub(1)
                && let Some(Some(terminal)) = self.terminals.get_mut(index)
            {
                terminal.write_all(&[written.byte])?;
                continue;
            }
            let mut starts_row = !self.is_in_mid_row();
            if let Some(last) = self.last
                && !starts_row
                && (written.line != last.line || written.is_value && !last.is_value)
            {
                bytes.push(b'\n');
                starts_row = true;
            }
            if starts_row && written.line > 0 {
                write!(bytes, "{}: ", written.line)?;
            }
            bytes.push(written.byte);
            self.last = Some(written);
        }
        write_out(&bytes)
    }

    /// The same, but a signal ends the wait for a reader that takes nothing.
    pub fn show_until(&mut self, output: &[Written], signal: Option<&Caught>) -> io::Result<()> {
        match signal {
            Some(signal) if !output.is_empty() => {
                let output = output.to_vec();
                signal.wait_for(self, move |console| console.show(&output))
            }
            _ => self.show(output),
        }
    }

    /// Shows a value that the ROM has left to the simulator, and ends the value's row.
    pub fn finish(&mut self, value: &str) -> io::Result<()> {
        let mut bytes = value.as_bytes().to_vec();
        if !value.is_empty() || self.last.is_some_and(|last| last.is_value) {
            bytes.push(b'\n');
        }
        self.show(
            &bytes.into_iter().map(|byte| Written { byte, line: 0, is_value: true }).collect::<Vec<_>>(),
        )
    }

    pub fn is_in_mid_row(&self) -> bool {
        self.last.is_some_and(|last| last.byte != b'\n')
    }
}
