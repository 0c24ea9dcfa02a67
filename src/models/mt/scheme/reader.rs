//! Text to S-expressions.

use std::sync::Arc;

use super::atoms::{atom, code_point};
use super::datum::{Datum, Shape};
use crate::text::{Diagnostic, Result, Source, Span, deep, nesting_limit};

const MAX_NESTING: usize = nesting_limit(1000);

const ABBREVIATIONS: [(&str, &str); 7] = [
    ("'", "quote"),
    ("`", "quasiquote"),
    (",@", "unquote-splicing"),
    (",", "unquote"),
    ("#'", "syntax"),
    ("#`", "quasisyntax"),
    ("#,", "unsyntax"),
];

pub fn read(source: &Arc<Source>) -> Result<Vec<Datum>> {
    let mut reader = Reader::new(source);
    let mut data = Vec::new();
    while reader.skip_blanks()?.is_some() {
        data.push(reader.datum()?);
    }
    Ok(data)
}

/// The length of the first datum, unless the text ends within it. After any other mistake it is the whole
/// text's, so that the mistake gets reported.
pub fn first_length(text: &str) -> Option<usize> {
    let source = Source::new("", text);
    let mut reader = Reader::new(&source);
    let first = match reader.skip_blanks() {
        Ok(Some(_)) => reader.datum().map(drop),
        other => other.map(drop),
    };
    match first {
        Ok(()) => Some(reader.at),
        Err(_) if reader.ran_out => None,
        Err(_) => Some(text.len()),
    }
}

struct Reader<'a> {
    source: &'a Arc<Source>,
    at: usize,
    nesting: usize,
    /// Whether the mistake was that the text ended.
    ran_out: bool,
}

fn is_delimiter(c: char) -> bool {
    c.is_whitespace() || "()[]\";".contains(c)
}

/// The length of a first line such as `#lang sicp`, or of Guile's `#! ... !#`.
fn header_length(text: &str) -> usize {
    let line = text.find('\n').unwrap_or(text.len());
    if text.starts_with("#!/") || text.starts_with("#! ") || text.starts_with("#!\n") {
        let in_line = text[..line].find("!#").map(|at| at + 2);
        return in_line.or(text.find("\n!#").map(|at| at + 3)).unwrap_or(line);
    }
    if text.starts_with("#lang ") || text.starts_with("#!r") { line } else { 0 }
}

impl<'a> Reader<'a> {
    fn new(source: &'a Arc<Source>) -> Self {
        Self { source, at: header_length(&source.text), nesting: 0, ran_out: false }
    }

    fn rest(&self) -> &'a str {
        &self.source.text[self.at..]
    }

    fn next(&mut self) -> Option<char> {
        let c = self.rest().chars().next()?;
        self.at += c.len_utf8();
        Some(c)
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_next = self.rest().starts_with(text);
        if is_next {
            self.at += text.len();
        }
        is_next
    }

    fn take_until(&mut self, is_end: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(is_end).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn since(&self, start: usize) -> Span {
        self.source.span(start..self.at)
    }

    fn unclosed(&mut self, start: usize, opening: &str, closing: &str) -> Diagnostic {
        self.ran_out = true;
        let span = self.source.span(start..start + opening.len());
        span.error(format!("this `{opening}` is never closed")).help(format!("add the missing `{closing}`"))
    }

    /// Passes spaces and comments, and gives the character after them.
    fn skip_blanks(&mut self) -> Result<Option<char>> {
        loop {
            self.take_until(|c| !c.is_whitespace());
            let start = self.at;
            if self.eat(";") {
                self.take_until(|c| c == '\n');
            } else if self.eat("#|") {
                self.block_comment(start)?;
            } else if self.eat("#;") {
                self.datum_after(start)?;
            } else {
                return Ok(self.rest().chars().next());
            }
        }
    }

    fn block_comment(&mut self, start: usize) -> Result<()> {
        let mut open = 1;
        while open > 0 {
            if self.eat("|#") {
                open -= 1;
            } else if self.eat("#|") {
                open += 1;
            } else if self.next().is_none() {
                return Err(self.unclosed(start, "#|", "|#"));
            }
        }
        Ok(())
    }

    fn nested<T>(&mut self, start: usize, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.nesting == MAX_NESTING {
            let message = format!("lists are nested more than {MAX_NESTING} deep");
            return Err(self.since(start).error(message).help("give the inner parts names with `define`"));
        }
        self.nesting += 1;
        let inner = deep(|| read(self));
        self.nesting -= 1;
        inner
    }

    /// The datum that must follow a mark such as `'`, which began at `start`.
    fn datum_after(&mut self, start: usize) -> Result<Datum> {
        let mark = self.since(start);
        self.nested(start, |reader| {
            let next = reader.skip_blanks()?;
            if matches!(next, None | Some(')' | ']')) {
                reader.ran_out = next.is_none();
                let message = format!("nothing follows this `{}`", mark.text());
                return Err(mark.error(message).help("remove it, or add what it applies to"));
            }
            reader.datum()
        })
    }

    fn datum(&mut self) -> Result<Datum> {
        let start = self.at;
        let shape = self.shape(start)?;
        let span = self.since(start);
        let is_list = matches!(shape, Shape::List { .. });
        if self.source.has_legacy_bytes && !is_list && span.text().contains(char::REPLACEMENT_CHARACTER) {
            return Err(span.error("bytes that are not UTF-8").help("save the file as UTF-8"));
        }
        Ok(Datum { shape, span })
    }

    fn shape(&mut self, start: usize) -> Result<Shape> {
        if let Some((_, name)) = ABBREVIATIONS.iter().find(|(mark, _)| self.eat(mark)) {
            let keyword = Datum { shape: Shape::Symbol((*name).into()), span: self.since(start) };
            return Ok(Shape::List { items: vec![keyword, self.datum_after(start)?], tail: None });
        }
        if ["#(", "#u8(", "#vu8("].iter().any(|opening| self.eat(opening)) {
            self.nested(start, |reader| reader.list(reader.at - 1, "(", ")"))?;
            let refusal = self.since(start).error("there are no vectors").help("use a list");
            return Ok(Shape::Refused(refusal));
        }
        match self.next() {
            Some('(') => self.nested(start, |reader| reader.list(start, "(", ")")),
            Some('[') => self.nested(start, |reader| reader.list(start, "[", "]")),
            Some(c @ (')' | ']')) => Err(self
                .since(start)
                .error(format!("this `{c}` closes nothing"))
                .help("remove it, or look for a list that was closed too early")),
            Some('"') => self.quoted(start, "\"", Shape::String),
            Some('|') => self.quoted(start, "|", Shape::Symbol),
            first => {
                if first == Some('#') && self.eat("\\") && self.next().is_some_and(is_delimiter) {
                    return atom(self.since(start).text());
                }
                self.take_until(is_delimiter);
                let span = self.since(start);
                if span.text() == "." {
                    return Err(span.error("this `.` is out of place").help("a pair looks like `(a . b)`"));
                }
                Ok(atom(span.text()).unwrap_or_else(|mistake| Shape::Refused(mistake.at(&span))))
            }
        }
    }

    fn list(&mut self, start: usize, opening: &str, closing: &str) -> Result<Shape> {
        let mut items = Vec::new();
        let mut tail = None;
        loop {
            let Some(next) = self.skip_blanks()? else {
                return Err(self.unclosed(start, opening, closing));
            };
            if self.eat(closing) {
                break;
            }
            let here = self.source.span(self.at..self.at + next.len_utf8());
            if matches!(next, ')' | ']') {
                let line = self.since(start).line();
                let message = format!("this `{next}` does not match the `{opening}` on line {line}");
                return Err(here.error(message).help(format!("close that with `{closing}`")));
            }
            if tail.is_some() {
                return Err(here
                    .error("only one datum may follow a `.`")
                    .help("a pair looks like `(a . b)`"));
            }
            if next == '.' && !items.is_empty() && self.rest()[1..].starts_with(is_delimiter) {
                self.at += 1;
                tail = Some(self.datum_after(here.range.start)?);
            } else {
                items.push(self.datum()?);
            }
        }
        if let Some(Datum { shape: Shape::List { items: more, tail }, .. }) = tail {
            items.extend(more);
            return Ok(Shape::List { items, tail });
        }
        Ok(Shape::List { items, tail: tail.map(Box::new) })
    }

    /// A string, or a symbol in bars.
    fn quoted(&mut self, start: usize, quote: &str, shape: fn(String) -> Shape) -> Result<Shape> {
        let mut text = String::new();
        let mut mistake = None;
        while !self.eat(quote) {
            match self.next() {
                None => return Err(self.unclosed(start, quote, quote)),
                Some('\\') => match self.escape() {
                    Ok(c) => text.extend(c),
                    Err(unknown) => mistake = mistake.or(Some(unknown)),
                },
                Some(c) => text.push(c),
            }
        }
        Ok(mistake.map_or_else(|| shape(text), Shape::Refused))
    }

    /// What follows a backslash. At the end of a line it stands for nothing.
    fn escape(&mut self) -> Result<Option<char>> {
        let start = self.at - 1;
        let is_indentation = |c| c == ' ' || c == '\t';
        let spaces = self.take_until(|c| !is_indentation(c));
        if self.eat("\n") {
            self.take_until(|c| !is_indentation(c));
            return Ok(None);
        }
        let letter = if spaces.is_empty() { self.next() } else { None };
        let escaped = match letter {
            Some('a') => Some('\x07'),
            Some('b') => Some('\x08'),
            Some('f') => Some('\x0C'),
            Some('n') => Some('\n'),
            Some('r') => Some('\r'),
            Some('t') => Some('\t'),
            Some('0') => Some('\0'),
            Some('\\' | '"' | '|') => letter,
            Some('x') => {
                let digits = self.take_until(|c| !c.is_ascii_hexdigit());
                if self.eat(";") { code_point(digits) } else { None }
            }
            _ => None,
        };
        if escaped.is_none() {
            let span = self.since(start);
            return Err(span
                .error(format!("`{}` is not an escape", span.text()))
                .help("escapes look like `\\n`, `\\t`, `\\\"`, `\\\\` and `\\x41;`"));
        }
        Ok(escaped)
    }
}
