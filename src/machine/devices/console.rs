//! The console: sixteen lines, each a stream of bytes in and a stream out.

use std::collections::VecDeque;

use crate::arch::Word;

pub const LINES: usize = 16;
/// What is written to the ERRORS port is taken to be on a line after the last.
pub const ERROR_LINE: u8 = LINES as u8;

/// A byte of output, and where it went.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Written {
    pub byte: u8,
    /// The text of the value is shown with line 0.
    pub line: u8,
    pub is_value: bool,
}

impl Written {
    /// The text that went to line 0, or to the VALUE port.
    pub fn text(output: &[Self], is_value: bool) -> String {
        text(output.iter().filter(|it| it.line == 0 && it.is_value == is_value))
    }

    pub fn text_of_line(output: &[Self], line: u8) -> String {
        text(output.iter().filter(|it| it.line == line))
    }
}

fn text<'a>(output: impl Iterator<Item = &'a Written>) -> String {
    let bytes: Vec<u8> = output.map(|written| written.byte).collect();
    String::from_utf8_lossy(&bytes).into_owned()
}

/// The lines of which the machine must hear before its next step. None of them is ready.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wanted {
    /// A bit for each.
    pub lines: u16,
    /// Whether one must become ready. A poll also takes "nothing yet" for an answer.
    pub waits: bool,
}

impl Wanted {
    pub fn has(self, line: usize) -> bool {
        self.lines >> line & 1 == 1
    }

    pub fn iter(self) -> impl Iterator<Item = usize> + Clone {
        (0..LINES).filter(move |&line| self.has(line))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Line {
    /// What has come and has not been read.
    pub input: VecDeque<u8>,
    /// Whether no more will come.
    pub closed: bool,
}

impl Line {
    fn is_ready(&self) -> bool {
        self.closed || !self.input.is_empty()
    }
}

#[derive(Clone, Debug, Default)]
pub struct Console {
    pub selected: usize,
    pub lines: [Line; LINES],
    /// A bit for each line that the host has said has nothing yet. It clears them to be asked again.
    pub quiet: u16,
}

/// `quiet` only spares the host questions.
impl PartialEq for Console {
    fn eq(&self, other: &Self) -> bool {
        self.selected == other.selected && self.lines == other.lines
    }
}

impl Console {
    /// No bytes are the end of a line's input.
    pub fn give(&mut self, line: usize, bytes: &[u8]) {
        self.lines[line].input.extend(bytes);
        self.lines[line].closed = bytes.is_empty();
        self.quiet &= !(1 << line);
    }

    /// Answers a poll: those of its lines that are not ready now have nothing yet.
    pub fn say_quiet(&mut self, wanted: Wanted) {
        if !wanted.waits {
            self.quiet |= wanted.lines & !self.ready();
        }
    }

    fn ready(&self) -> u16 {
        self.lines.iter().rfold(0, |bits, line| bits << 1 | u16::from(line.is_ready()))
    }

    /// The selected line's next byte, or `None` after its end.
    pub fn read(&mut self) -> Result<Option<u8>, Wanted> {
        self.wait(1 << self.selected)?;
        Ok(self.lines[self.selected].input.pop_front())
    }

    pub fn poll(&self) -> Result<Word, Wanted> {
        let ready = self.ready();
        match !(ready | self.quiet) {
            0 => Ok(ready.into()),
            lines => Err(Wanted { lines, waits: false }),
        }
    }

    pub fn wait(&self, lines: u16) -> Result<(), Wanted> {
        let wanted = Wanted { lines, waits: true };
        if wanted.iter().any(|line| self.lines[line].is_ready()) { Ok(()) } else { Err(wanted) }
    }
}
