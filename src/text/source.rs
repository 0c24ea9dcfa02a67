//! The one place where bytes become text.

use std::collections::BTreeSet;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use super::{Diagnostic, Result, files};

const MAX_SOURCE_BYTES: u64 = 16 << 20;

/// Every file read so far. Includes and machine files name others, so only the reader knows them all.
static INPUTS: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

/// A text with `\n` line ends, and the name that messages call it by.
#[derive(Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
    /// Where it was read from; built-in and command-line texts have no path.
    pub path: Option<PathBuf>,
    /// Whether it comes with rbeth, and so keeps its names apart from the user's.
    pub is_built_in: bool,
    /// Whether the file had bytes of an unknown encoding, for which the text has U+FFFD.
    pub has_legacy_bytes: bool,
    line_starts: Vec<usize>,
    /// Of a longer text, from which this is an excerpt.
    lines_before: usize,
}

impl Source {
    pub fn new(name: impl Into<String>, text: &str) -> Arc<Self> {
        Arc::new(Self::build(name.into(), text))
    }

    /// A part of a longer text, such as one item at a prompt.
    pub fn excerpt(name: impl Into<String>, text: &str, lines_before: usize) -> Arc<Self> {
        Arc::new(Self { lines_before, ..Self::build(name.into(), text) })
    }

    pub fn built_in(name: impl Into<String>, text: &str) -> Arc<Self> {
        Arc::new(Self { is_built_in: true, ..Self::build(name.into(), text) })
    }

    /// The same file, with some of its text changed.
    pub fn with_text(&self, text: &str) -> Arc<Self> {
        Arc::new(Self { path: self.path.clone(), ..Self::build(self.name.clone(), text) })
    }

    pub fn read(path: &Path) -> Result<Arc<Self>> {
        let source = Self::from_bytes(&path.display().to_string(), &read_bytes(path, MAX_SOURCE_BYTES)?)?;
        Ok(Arc::new(Self { path: Some(path.to_owned()), ..source }))
    }

    /// Bytes of an unknown encoding become U+FFFD, which every reader accepts in a comment and
    /// nowhere else.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self> {
        let Decoded { text, first_legacy_line } = decode_any(name, bytes)?;
        Ok(Self { has_legacy_bytes: first_legacy_line.is_some(), ..Self::build(name.into(), &text) })
    }

    fn build(name: String, text: &str) -> Self {
        let text =
            if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.into() };
        let breaks = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = std::iter::once(0).chain(breaks).collect();
        Self {
            name,
            text,
            path: None,
            is_built_in: false,
            has_legacy_bytes: false,
            line_starts,
            lines_before: 0,
        }
    }

    /// Whether its name ends in this extension, in any letter case.
    pub fn has_extension(&self, extension: &str) -> bool {
        Path::new(&self.name).extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
    }

    pub fn span(self: &Arc<Self>, range: Range<usize>) -> Span {
        Span { source: Arc::clone(self), range }
    }

    /// The place after its last word.
    pub fn end(self: &Arc<Self>) -> Span {
        let end = self.text.trim_end().len();
        self.span(end..end)
    }

    /// Each line without its line end, with the offset at which it starts.
    pub fn lines(&self) -> impl Iterator<Item = (usize, &str)> {
        self.line_starts.iter().copied().zip(self.text.lines())
    }

    /// The text of a line, counting from 1.
    pub fn line(&self, number: usize) -> &str {
        let start = self.line_starts.get(number.wrapping_sub(self.lines_before + 1));
        start.and_then(|&at| self.text[at..].lines().next()).unwrap_or("")
    }
}

/// Finds the file that a source includes under a name.
pub type Finder<'a> = &'a dyn Fn(&Source, &str) -> Result<Arc<Source>>;

/// A stretch of a source.
#[derive(Clone, Debug)]
pub struct Span {
    pub source: Arc<Source>,
    pub range: Range<usize>,
}

impl Span {
    pub fn line(&self) -> usize {
        self.source.lines_before + self.source.line_starts.partition_point(|&start| start <= self.range.start)
    }

    pub fn text(&self) -> &str {
        &self.source.text[self.range.clone()]
    }

    /// The whole line on which the span starts.
    pub fn line_text(&self) -> &str {
        self.source.line(self.line())
    }

    pub fn is_in(&self, source: &Source) -> bool {
        self.source.name == source.name && self.source.is_built_in == source.is_built_in
    }

    /// `file:line`
    pub fn place(&self) -> String {
        format!("{}:{}", self.source.name, self.line())
    }

    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(message).at(self)
    }
}

/// Reads a whole file, refusing one of more than `limit` bytes without reading it all.
pub fn read_bytes(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let name = path.display();
    let bytes = files::read(path, limit + 1)
        .map_err(|cause| Diagnostic::new(format!("cannot read {name}: {cause}")))?;
    if bytes.len() as u64 > limit {
        let megabytes = limit >> 20;
        return Err(Diagnostic::new(format!("{name} is larger than the limit of {megabytes} MB")));
    }
    note_read(path);
    Ok(bytes)
}

/// Keeps an input from being taken for an output.
pub fn note_read(path: &Path) {
    if let (Ok(mut inputs), Ok(path)) = (INPUTS.lock(), path.canonicalize()) {
        inputs.insert(path);
    }
}

/// Whether this process has read a file, under any of its names.
pub fn was_read(path: &Path) -> bool {
    path.is_file()
        && path.canonicalize().is_ok_and(|path| INPUTS.lock().is_ok_and(|inputs| inputs.contains(&path)))
}

/// Decodes a file that has no comments, and so must be UTF-8, UTF-16 or UTF-32 throughout.
pub fn decode(name: &str, bytes: &[u8]) -> Result<String> {
    let decoded = decode_any(name, bytes)?;
    match decoded.first_legacy_line {
        Some(line) => Err(Diagnostic::new(format!("{name}:{line}: bytes that are not UTF-8"))
            .help("save the file as UTF-8")),
        None => Ok(decoded.text),
    }
}

/// Decodes a text in which bytes of an unknown encoding become U+FFFD.
pub fn decode_leniently(name: &str, bytes: &[u8]) -> Result<String> {
    decode_any(name, bytes).map(|decoded| decoded.text)
}

#[derive(Default)]
struct Decoded {
    text: String,
    first_legacy_line: Option<usize>,
}

impl Decoded {
    /// `None` is for bytes that are no character.
    fn push(&mut self, character: Option<char>) {
        if character.is_none() && self.first_legacy_line.is_none() {
            self.first_legacy_line = Some(self.text.matches('\n').count() + 1);
        }
        self.text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
}

fn decode_any(name: &str, bytes: &[u8]) -> Result<Decoded> {
    let Decoded { text, first_legacy_line } = match bytes {
        [0xFF, 0xFE, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] => utf32(bytes, u32::from_be_bytes),
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    };
    if let Some(at) = text.find('\0') {
        let line = text[..at].matches('\n').count() + 1;
        return Err(Diagnostic::new(format!("{name}:{line}: this is not a text file: it holds a NUL byte"))
            .help("save it as UTF-8"));
    }
    // Ctrl-Z is the end-of-file mark of DOS editors.
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\x1A').to_owned();
    Ok(Decoded { text, first_legacy_line })
}

fn utf8(bytes: &[u8]) -> Decoded {
    let mut decoded = Decoded::default();
    for chunk in bytes.utf8_chunks() {
        decoded.text += chunk.valid();
        if !chunk.invalid().is_empty() {
            decoded.push(None);
        }
    }
    decoded
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded {
    let mut decoded = Decoded::default();
    let (pairs, cut) = bytes.as_chunks();
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        decoded.push(character.ok());
    }
    if !cut.is_empty() {
        decoded.push(None);
    }
    decoded
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Decoded {
    let mut decoded = Decoded::default();
    let (quads, cut) = bytes.as_chunks();
    for &quad in quads {
        decoded.push(char::from_u32(unit(quad)));
    }
    if !cut.is_empty() {
        decoded.push(None);
    }
    decoded
}
