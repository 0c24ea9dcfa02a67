//! Reads statements. What a character means depends on where it stands, so there is no lexer.

mod command;
mod form;
mod item;
mod object;

use std::sync::Arc;

use super::primitives;
use super::syntax::{Name, Statement};
use crate::text::{Diagnostic, Result, Source, Span};

pub use item::Splitter;

struct Parser<'a> {
    source: &'a Arc<Source>,
    at: usize,
    depth: usize,
    stage: Stage,
}

/// How far a statement has come.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Command,
    Form,
    Colon,
    /// In an application's argument, with so many sequences open.
    Argument(usize),
}

pub fn statements(source: &Arc<Source>) -> Result<Vec<Statement>> {
    let mut parser = Parser::new(source);
    let mut all = Vec::new();
    while let Some(statement) = parser.statement()? {
        all.push(statement);
    }
    Ok(all)
}

/// The statement at a place where one has been read before.
pub fn again(text: &Span) -> Result<Statement> {
    let mut parser = Parser::new(&text.source);
    parser.at = text.range.start;
    parser.statement()?.ok_or_else(|| parser.unexpected("a statement"))
}

fn is_in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '.'
}

fn starts_name(c: char) -> bool {
    c.is_ascii_alphabetic() || c == '_'
}

impl<'a> Parser<'a> {
    fn new(source: &'a Arc<Source>) -> Self {
        Self { source, at: 0, depth: 0, stage: Stage::Form }
    }

    fn rest(&self) -> &'a str {
        &self.source.text[self.at..]
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !belongs(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    /// Passes white space and comments, and returns what follows them.
    fn ahead(&mut self) -> &'a str {
        loop {
            self.take_while(|c| c.is_ascii_whitespace());
            if !self.rest().starts_with('#') {
                return self.rest();
            }
            self.take_while(|c| c != '\n');
        }
    }

    /// Takes a text if it comes next, and else stays where it is.
    fn eat(&mut self, text: &str) -> bool {
        let before = self.at;
        let is_there = self.ahead().starts_with(text);
        self.at = if is_there { self.at + text.len() } else { before };
        is_there
    }

    fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) { Ok(()) } else { Err(self.unexpected(&format!("`{text}`"))) }
    }

    fn since(&self, start: usize) -> Span {
        self.source.span(start..self.at)
    }

    /// Leaves the parser at what it has found.
    fn unexpected(&mut self, wanted: &str) -> Diagnostic {
        let rest = self.ahead();
        let Some(first) = rest.chars().next() else {
            return self.source.end().error(format!("expected {wanted}, but the text ends"));
        };
        let length = if is_in_name(first) {
            rest.find(|c| !is_in_name(c)).unwrap_or(rest.len())
        } else {
            first.len_utf8()
        };
        let span = self.source.span(self.at..self.at + length);
        let error = span.error(format!("expected {wanted}, but found `{}`", span.text()));
        match first {
            char::REPLACEMENT_CHARACTER => {
                span.error("bytes that are not UTF-8").help("save the file as UTF-8")
            }
            _ if rest.starts_with("->") => {
                error.help("each condition needs its own parentheses: (p -> f ; g)")
            }
            _ if !first.is_ascii() => error.help("outside strings and comments, FP is written in ASCII"),
            _ => error,
        }
    }

    /// A text in quotes, with them.
    fn quoted(&mut self) -> Result<&'a str> {
        let start = self.at;
        self.at += 1;
        let inside = self.take_while(|c| c != '"' && c != '\n');
        if !self.rest().starts_with('"') {
            return Err(self.since(start).error("this string has no closing `\"` on its line"));
        }
        self.at += 1;
        // The prompt has replaced such bytes already.
        let may_have_legacy_bytes = self.source.has_legacy_bytes || self.source.path.is_none();
        if may_have_legacy_bytes && inside.contains(char::REPLACEMENT_CHARACTER) {
            return Err(self.since(start).error("bytes that are not UTF-8").help("save the file as UTF-8"));
        }
        if inside.contains(|c: char| c.is_control() && c != '\t') {
            return Err(self.since(start).error("a string cannot hold a control character"));
        }
        Ok(&self.source.text[start..self.at])
    }

    fn name(&mut self) -> Result<Name> {
        let first = self.ahead().chars().next();
        let start = self.at;
        let text = match first {
            Some('"') => {
                let quoted = self.quoted()?;
                let inside = quoted.trim_matches('"');
                if inside.starts_with(starts_name) && inside.chars().all(is_in_name) {
                    inside
                } else {
                    quoted
                }
            }
            Some(first) if starts_name(first) => self.take_while(is_in_name),
            _ => return Err(self.unexpected("a function's name")),
        };
        Ok(Name { text: text.into(), span: self.since(start) })
    }

    /// `None` at the end of the text.
    fn statement(&mut self) -> Result<Option<Statement>> {
        let Some(first) = self.ahead().chars().next() else { return Ok(None) };
        let start = self.at;
        self.stage = if first == ')' { Stage::Command } else { Stage::Form };
        let statement = match first {
            ')' => Statement::Command(self.command()?, self.since(start)),
            '{' => self.definition()?,
            _ => self.application()?,
        };
        Ok(Some(statement))
    }

    fn definition(&mut self) -> Result<Statement> {
        let start = self.at;
        self.at += 1;
        let name = self.name()?;
        if name.text == "while" || primitives::named(&name.text).is_some() {
            return Err(name.span.error(format!("`{}` is a primitive, and cannot be defined", name.text)));
        }
        let form = self.form()?;
        let advice = "functions are composed with `@`, and a definition holds no application";
        self.expect("}").map_err(|error| error.help(advice))?;
        Ok(Statement::Definition { name, form, text: self.since(start) })
    }

    fn application(&mut self) -> Result<Statement> {
        let start = self.at;
        let form = self.form()?;
        self.stage = Stage::Colon;
        let advice = "an application is `form : object`, and a definition `{name form}`";
        self.expect(":").map_err(|error| error.help(advice))?;
        self.stage = Stage::Argument(0);
        let argument = self.object()?;
        Ok(Statement::Application { form, argument, text: self.since(start) })
    }
}
