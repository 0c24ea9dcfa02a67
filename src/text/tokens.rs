//! The tokens of one line of assembly or microcode.

use std::sync::Arc;

use super::{Diagnostic, Result, Source, Span, parse_number};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Name(String),
    Number(u64),
    Text(String),
    Sign(&'static str),
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

const SIGNS: [&str; 29] = [
    "->", "<<", ">>", "<=", ">=", "==", "!=", "+", "-", "*", "/", "%", "&", "|", "^", "~", "<", ">", "=",
    "(", ")", "[", "]", ",", ":", ";", "?", "$", "!",
];

impl Token {
    pub fn name(&self) -> Option<&str> {
        match &self.kind {
            Kind::Name(name) => Some(name),
            _ => None,
        }
    }

    /// Whether this is the sign, or in any letter case the name, `text`.
    pub fn is(&self, text: &str) -> bool {
        match &self.kind {
            Kind::Name(name) => name.eq_ignore_ascii_case(text),
            Kind::Sign(sign) => *sign == text,
            _ => false,
        }
    }
}

/// Splits the line that starts at `offset` into tokens, up to the character that starts a comment.
pub fn tokenize(source: &Arc<Source>, offset: usize, line: &str, comment: char) -> Result<Vec<Token>> {
    let in_name = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '.' | '@');
    let mut tokens = Vec::new();
    let mut rest = line.trim_start();
    while let Some(first) = rest.chars().next().filter(|&c| c != comment) {
        let start = offset + line.len() - rest.len();
        let span = |length: usize| source.span(start..start + length);
        let (kind, length) = if in_name(first) {
            let word = &rest[..rest.find(|c| !in_name(c)).unwrap_or(rest.len())];
            if first.is_ascii_digit() {
                let number = parse_number(word).ok_or_else(|| {
                    span(word.len()).error(format!("`{word}` is not a number of up to 64 bits"))
                })?;
                (Kind::Number(number), word.len())
            } else {
                (Kind::Name(word.into()), word.len())
            }
        } else if matches!(first, '"' | '\'') {
            let (text, length) = quoted(rest, first).map_err(|error| error.at(&span(rest.len())))?;
            match (first, text.parse::<char>()) {
                ('"', _) => (Kind::Text(text), length),
                (_, Ok(c)) => (Kind::Number(c.into()), length),
                _ => return Err(span(length).error("single quotes hold one character")),
            }
        } else if first == '→' {
            (Kind::Sign("->"), first.len_utf8())
        } else if let Some(sign) = SIGNS.into_iter().find(|sign| rest.starts_with(sign)) {
            (Kind::Sign(sign), sign.len())
        } else {
            let error = unexpected_character(first).at(&span(first.len_utf8()));
            return Err(error.help(format!("a comment starts with `{comment}`")));
        };
        tokens.push(Token { kind, span: span(length) });
        rest = rest[length..].trim_start();
    }
    Ok(tokens)
}

pub fn unexpected_character(c: char) -> Diagnostic {
    match c {
        char::REPLACEMENT_CHARACTER => {
            Diagnostic::new("bytes that are not UTF-8, outside a comment").help("save the file as UTF-8")
        }
        _ => Diagnostic::new(format!("unexpected character `{c}` (U+{:04X})", u32::from(c))),
    }
}

/// The text between the quote that starts `text` and its partner, and the length with both.
fn quoted(text: &str, quote: char) -> Result<(String, usize)> {
    let mut out = String::new();
    let mut chars = text.char_indices().skip(1);
    while let Some((at, c)) = chars.next() {
        out.push(match c {
            _ if c == quote => return Ok((out, at + 1)),
            char::REPLACEMENT_CHARACTER => return Err(unexpected_character(c)),
            '\\' => match chars.next().map(|(_, c)| c) {
                Some('n') => '\n',
                Some('r') => '\r',
                Some('t') => '\t',
                Some('0') => '\0',
                Some(c @ ('\\' | '\'' | '"')) => c,
                _ => {
                    return Err(
                        Diagnostic::new("unknown escape").help(r#"the escapes are \n \r \t \0 \\ \' \""#)
                    );
                }
            },
            _ => c,
        });
    }
    Err(Diagnostic::new("the quotation does not end on its line"))
}

/// Reads a line's tokens from left to right.
#[derive(Clone)]
pub struct Cursor<'a> {
    tokens: &'a [Token],
    /// Where to point when the tokens have run out.
    end: &'a Span,
}

impl<'a> Cursor<'a> {
    pub fn new(tokens: &'a [Token], line: &'a Span) -> Self {
        Self { tokens, end: tokens.last().map_or(line, |last| &last.span) }
    }

    pub fn rest(&self) -> &'a [Token] {
        self.tokens
    }

    pub fn peek(&self) -> Option<&'a Token> {
        self.tokens.first()
    }

    pub fn span(&self) -> &'a Span {
        self.peek().map_or(self.end, |token| &token.span)
    }

    pub fn skip(&mut self, count: usize) {
        self.tokens = &self.tokens[count..];
    }

    /// Takes the next token if `pick` makes something of it.
    pub fn take<T>(&mut self, pick: impl FnOnce(&'a Token) -> Option<T>) -> Option<T> {
        let picked = pick(self.peek()?)?;
        self.skip(1);
        Some(picked)
    }

    pub fn eat(&mut self, text: &str) -> bool {
        self.take(|token| token.is(text).then_some(())).is_some()
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let found =
            self.peek().map_or("the end of the line".into(), |token| format!("`{}`", token.span.text()));
        self.span().error(format!("expected {what}, found {found}"))
    }

    pub fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    pub fn name(&mut self, what: &str) -> Result<(&'a str, &'a Span)> {
        self.take(|token| Some((token.name()?, &token.span))).ok_or_else(|| self.expected(what))
    }

    pub fn text(&mut self, what: &str) -> Result<&'a str> {
        let text = |token: &'a Token| match &token.kind {
            Kind::Text(text) => Some(text.as_str()),
            _ => None,
        };
        self.take(text).ok_or_else(|| self.expected(&format!("{what} in double quotes")))
    }

    /// Takes `name:` if that comes next.
    pub fn label(&mut self) -> Option<(&'a str, &'a Span)> {
        match self.tokens {
            [first, colon, ..] if colon.is(":") => {
                let name = first.name()?;
                self.skip(2);
                Some((name, &first.span))
            }
            _ => None,
        }
    }

    pub fn finish(&self) -> Result<()> {
        if self.tokens.is_empty() { Ok(()) } else { Err(self.expected("the end of the line")) }
    }
}
