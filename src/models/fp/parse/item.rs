//! Finds the end of the first statement among the lines that the prompt has read.

use std::cell::Cell;

use super::{Parser, Stage};
use crate::text::Source;

/// So much of a text is read first, and then twice as much each time.
const FIRST_BYTES: usize = 256;
/// The parser looks no further beyond its position.
const LOOKAHEAD_BYTES: usize = 8;
/// A longer statement is not read again for each line that is added to it.
const SHORT_BYTES: usize = 2048;

#[derive(Default)]
pub struct Splitter {
    /// The last text, if it was long and its statement had not ended.
    unfinished: Cell<Option<Unfinished>>,
}

#[derive(Clone, Copy)]
struct Unfinished {
    length: usize,
    stage: Stage,
}

struct Reading {
    is_right: bool,
    position: usize,
    stage: Stage,
}

impl Splitter {
    /// `None` if the statement needs more lines. A form that ends a line without its `:` needs none.
    pub fn item_length(&self, text: &str) -> Option<usize> {
        if let Some(known) = self.unfinished.take()
            && let Some(added) = text.get(known.length..)
            && let Some(stage) = stage_after(known.stage, added)
        {
            self.unfinished.set(Some(Unfinished { length: text.len(), stage }));
            return None;
        }
        let Reading { is_right, position, stage } = read(text);
        if is_right {
            return Some(position);
        }
        if position < text.len() || stage == Stage::Command || stage == Stage::Colon {
            return Some(end_of_mistake(text, position));
        }
        if text.len() > SHORT_BYTES {
            self.unfinished.set(Some(Unfinished { length: text.len(), stage }));
        }
        None
    }
}

/// Reads the first statement, in a time that does not depend on what follows it.
fn read(text: &str) -> Reading {
    let mut bytes = FIRST_BYTES;
    loop {
        let length = text.floor_char_boundary(bytes);
        let source = Source::new("", &text[..length]);
        let mut parser = Parser::new(&source);
        let is_right = parser.statement().is_ok();
        if length == text.len() || parser.at + LOOKAHEAD_BYTES < length {
            return Reading { is_right, position: parser.at, stage: parser.stage };
        }
        bytes *= 2;
    }
}

/// `None` if these lines may end the statement.
fn stage_after(mut stage: Stage, lines: &str) -> Option<Stage> {
    for line in lines.lines() {
        let mut is_in_string = false;
        for c in line.chars() {
            match (c, stage) {
                ('"', _) => is_in_string = !is_in_string,
                _ if is_in_string => {}
                ('#', _) => break,
                ('{' | '}' | ':', _) | ('>' | ')', Stage::Argument(..=1)) => return None,
                ('<' | '(', Stage::Argument(open)) => stage = Stage::Argument(open + 1),
                ('>' | ')', Stage::Argument(open)) => stage = Stage::Argument(open - 1),
                _ => {}
            }
        }
    }
    if stage == Stage::Argument(0) { None } else { Some(stage) }
}

/// A wrong statement takes the rest of the line with it, and the lines that are indented under its first.
fn end_of_mistake(text: &str, position: usize) -> usize {
    let indentation = |line: &str| line.len() - line.trim_start().len();
    let is_code = |line: &&str| line.trim_start().starts_with(|c| c != '#');
    let first_line = text.lines().find(is_code).unwrap_or_default();
    let mut lines = text[position..].split_inclusive('\n');
    let rest_of_line = lines.next().unwrap_or_default();
    let under = lines.take_while(|line| indentation(line) > indentation(first_line));
    position + rest_of_line.len() + under.map(str::len).sum::<usize>()
}
