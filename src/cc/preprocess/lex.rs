//! Splits a file into C's tokens.

use std::rc::Rc;
use std::sync::Arc;

use crate::text::{Result, Source, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    Number,
    Character,
    Text,
    Sign,
    /// What starts no token. It is a mistake unless `#if` skips it.
    Stray,
    /// The three pragmas. The token's text is the pragma's argument.
    Category,
    Count,
    Export,
    End,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub text: Rc<str>,
    /// For a token from a macro's body, the place where the macro is used.
    pub span: Span,
    pub starts_line: bool,
    pub follows_space: bool,
    /// A macro's name that was met inside its own expansion, and so is never expanded.
    pub is_painted: bool,
}

impl Token {
    pub fn new(kind: Kind, text: &str, span: &Span) -> Self {
        let span = span.clone();
        Self { kind, text: text.into(), span, starts_line: false, follows_space: true, is_painted: false }
    }

    pub fn is(&self, text: &str) -> bool {
        matches!(self.kind, Kind::Name | Kind::Sign) && *self.text == *text
    }
}

/// Tokens as text, with one space where they had any.
pub fn spelling(tokens: &[Token]) -> String {
    let mut text = String::new();
    for token in tokens {
        if token.follows_space && !text.is_empty() {
            text.push(' ');
        }
        text += &token.text;
    }
    text
}

pub fn tokenize(source: &Arc<Source>) -> Result<Vec<Token>> {
    let text = source.text.as_str();
    let mut tokens = Vec::new();
    let mut at = 0;
    let mut starts_line = true;
    let mut follows_space = true;
    while at < text.len() {
        let rest = &text[at..];
        if let Some(length) = blank(rest).map_err(|cause| source.span(at..at + 2).error(cause))? {
            starts_line |= rest.starts_with('\n');
            follows_space = true;
            at += length;
            continue;
        }
        let (kind, length) = first_token(rest);
        let token = Token::new(kind, &rest[..length], &source.span(at..at + length));
        tokens.push(Token { starts_line, follows_space, ..token });
        starts_line = false;
        follows_space = false;
        at += length;
    }
    Ok(tokens)
}

/// The length of a backslash that joins two lines, if the text starts with one.
pub fn splice(text: &str) -> Option<usize> {
    let next_line = text.strip_prefix('\\')?.trim_start_matches([' ', '\t']).strip_prefix('\n')?;
    Some(text.len() - next_line.len())
}

/// The length of the white space or the comment that starts a text.
fn blank(text: &str) -> std::result::Result<Option<usize>, &'static str> {
    Ok(match text.as_bytes() {
        [b' ' | b'\t' | b'\n' | 0x0B | 0x0C, ..] => Some(1),
        [b'\\', ..] => splice(text),
        [b'/', b'*', ..] => Some(text[2..].find("*/").ok_or("this comment has no `*/`")? + 4),
        [b'/', b'/', ..] => {
            let mut ends = text.match_indices('\n').map(|(at, _)| at);
            let is_joined = |end: usize| text[..end].trim_end_matches([' ', '\t']).ends_with('\\');
            Some(ends.find(|&end| !is_joined(end)).unwrap_or(text.len()))
        }
        _ => None,
    })
}

/// The kind and the length of the token that starts a text.
pub fn first_token(text: &str) -> (Kind, usize) {
    let bytes = text.as_bytes();
    let in_name = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    match bytes {
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
            (Kind::Number, bytes.iter().take_while(|byte| in_name(byte) || **byte == b'.').count())
        }
        [first, ..] if in_name(first) => (Kind::Name, bytes.iter().take_while(|byte| in_name(byte)).count()),
        [b'"', ..] => quoted(text, Kind::Text),
        [b'\'', ..] => quoted(text, Kind::Character),
        [b'<', b'<', b'=', ..] | [b'>', b'>', b'=', ..] | [b'.', b'.', b'.', ..] => (Kind::Sign, 3),
        [first, b'=', ..] if b"+-*/%&|^<>=!".contains(first) => (Kind::Sign, 2),
        [first, second, ..] if first == second && b"+-&|<>#".contains(first) => (Kind::Sign, 2),
        [b'-', b'>', ..] => (Kind::Sign, 2),
        [first, ..] if b"+-*/%&|^<>=!~?:;,.()[]{}#".contains(first) => (Kind::Sign, 1),
        _ => (Kind::Stray, text.chars().next().map_or(0, char::len_utf8)),
    }
}

/// A quotation with both its quotes. One that does not end is stray up to the end of its line.
fn quoted(text: &str, kind: Kind) -> (Kind, usize) {
    let bytes = text.as_bytes();
    let mut at = 1;
    loop {
        at += match bytes.get(at) {
            None | Some(b'\n') => return (Kind::Stray, at.min(text.len())),
            Some(b'\\') => splice(&text[at..]).unwrap_or(2),
            Some(&byte) if byte == bytes[0] => return (kind, at + 1),
            _ => 1,
        };
    }
}
