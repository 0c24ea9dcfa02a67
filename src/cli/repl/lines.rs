//! Where the prompt's lines come from: an editor on a terminal, or else stdin as it is.

use std::cell::RefCell;
use std::io::{self, BufRead, ErrorKind, IsTerminal, Read};
use std::path::PathBuf;

use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

use crate::host::signal::Caught;
use crate::text::decode_leniently;

const CHUNK_BYTES: usize = 1 << 16;
const MAX_LINE_BYTES: usize = 16 << 20;

pub enum Lines {
    Terminal(Box<DefaultEditor>),
    /// The bytes that have come, and how many of them are taken.
    Pipe {
        bytes: Vec<u8>,
        taken: usize,
    },
}

impl Default for Lines {
    fn default() -> Self {
        Self::Pipe { bytes: Vec::new(), taken: 0 }
    }
}

fn history_file() -> Option<PathBuf> {
    let state = std::env::var_os("XDG_STATE_HOME").map(PathBuf::from);
    Some(state.or_else(|| Some(std::env::home_dir()?.join(".local/state")))?.join("rbeth/history"))
}

impl Lines {
    pub fn open() -> io::Result<Self> {
        if !io::stdin().is_terminal() {
            return Self::pipe();
        }
        let mut editor = DefaultEditor::new().map_err(io::Error::other)?;
        // There may be none yet.
        _ = history_file().map(|path| editor.load_history(&path));
        Ok(Self::Terminal(editor.into()))
    }

    /// A text in UTF-16 or with a byte order mark is a saved file, so it can be read whole.
    fn pipe() -> io::Result<Self> {
        let mut stdin = io::stdin().lock();
        let mut bytes = Vec::new();
        if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0xEF, 0xBB, 0xBF, ..] | [0, ..] | [_, 0, ..] =
            stdin.fill_buf()?
        {
            stdin.take(MAX_LINE_BYTES as u64).read_to_end(&mut bytes)?;
            bytes =
                decode_leniently("stdin", &bytes).map_err(|error| io::Error::other(error.one_line()))?.into();
        }
        Ok(Self::Pipe { bytes, taken: 0 })
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self, Self::Terminal(_))
    }

    /// A line with its `\n`, or no bytes at the end. Ctrl-C is an error of the kind `Interrupted`.
    pub fn read(&mut self, prompt: &str) -> io::Result<Vec<u8>> {
        match self {
            Self::Terminal(editor) => match editor.readline(prompt) {
                Ok(line) => Ok((line + "\n").into()),
                Err(ReadlineError::Eof) => Ok(Vec::new()),
                Err(ReadlineError::Interrupted) => Err(ErrorKind::Interrupted.into()),
                Err(error) => Err(io::Error::other(error)),
            },
            Self::Pipe { bytes, taken } => {
                let mut searched = *taken;
                let end = loop {
                    if let Some(position) = bytes[searched..].iter().position(|&byte| byte == b'\n') {
                        break searched + position + 1;
                    }
                    bytes.drain(..std::mem::take(taken));
                    searched = bytes.len();
                    if searched > MAX_LINE_BYTES {
                        return Err(io::Error::other("a line of stdin is longer than the limit of 16 MB"));
                    }
                    if read_some(bytes)? == 0 {
                        break searched;
                    }
                };
                Ok(bytes[std::mem::replace(taken, end)..end].into())
            }
        }
    }

    /// Whether the next line has come already, and starts with white space.
    pub fn is_next_indented(&self) -> bool {
        matches!(self, Self::Pipe { bytes, taken } if matches!(bytes.get(*taken), Some(b' ' | b'\t')))
    }

    pub fn remember(&mut self, item: &str) {
        let Self::Terminal(editor) = self else { return };
        _ = editor.add_history_entry(item.trim_end());
        // The prompt works as well if the history cannot be kept.
        if let Some(path) = history_file() {
            _ = path.parent().map(std::fs::create_dir_all);
            _ = editor.append_history(&path);
        }
    }
}

/// Takes what has come, and waits only if that is nothing.
fn read_some(bytes: &mut Vec<u8>) -> io::Result<usize> {
    let mut chunk = vec![0; CHUNK_BYTES];
    let length = io::stdin().read(&mut chunk)?;
    bytes.extend(&chunk[..length]);
    Ok(length)
}

/// The same lines as a running program's input, one at a time.
pub struct ProgramInput<'a> {
    pub lines: &'a mut Lines,
    /// What the program has written of the present row. The editor draws that again.
    pub row: &'a RefCell<Vec<u8>>,
    pub line: Vec<u8>,
    pub count: &'a mut usize,
    /// It ends a wait for a line.
    pub signal: Option<Caught>,
}

impl Read for ProgramInput<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.fill_buf()?.read(buffer)?;
        self.consume(length);
        Ok(length)
    }
}

impl BufRead for ProgramInput<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.line.is_empty() {
            let row = String::from_utf8_lossy(&self.row.take()).into_owned();
            self.line = match &self.signal {
                Some(signal) => signal.wait_for(self.lines, move |lines| lines.read(&row))?,
                None => self.lines.read(&row)?,
            };
            *self.count += 1;
        }
        Ok(&self.line)
    }

    fn consume(&mut self, length: usize) {
        self.line.drain(..length);
    }
}
