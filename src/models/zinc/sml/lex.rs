//! Text to tokens.

use std::rc::Rc;
use std::sync::Arc;

use super::ast::Literal;
use crate::text::{Diagnostic, Result, Source, Span};

const RESERVED: [&str; 57] = [
    "abstype",
    "and",
    "andalso",
    "as",
    "case",
    "datatype",
    "do",
    "else",
    "end",
    "eqtype",
    "exception",
    "fn",
    "fun",
    "functor",
    "handle",
    "if",
    "in",
    "include",
    "infix",
    "infixr",
    "let",
    "local",
    "nonfix",
    "of",
    "op",
    "open",
    "orelse",
    "raise",
    "rec",
    "sharing",
    "sig",
    "signature",
    "struct",
    "structure",
    "then",
    "type",
    "val",
    "where",
    "while",
    "with",
    "withtype",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    ",",
    ":",
    ":>",
    ";",
    "...",
    "|",
    "=",
    "=>",
    "->",
    "#",
];

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Literal(Literal),
    Name(Rc<str>),
    /// `List.map`, as its parts.
    Qualified(Vec<Rc<str>>),
    /// With its quotes.
    TypeVariable(Rc<str>),
    Reserved(&'static str),
    End,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

pub struct Lexer<'a> {
    source: &'a Arc<Source>,
    bytes: &'a [u8],
    at: usize,
}

fn is_symbolic(byte: u8) -> bool {
    b"!%&$#+-/:<=>?@\\~`^|*".contains(&byte)
}

fn is_alphanumeric(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'\''
}

fn is_space(byte: u8) -> bool {
    byte.is_ascii_whitespace() || byte == 0x0B
}

/// The last token is [`Kind::End`].
pub fn tokens(source: &Arc<Source>) -> Result<Vec<Token>> {
    let mut lexer = Lexer::new(source);
    let mut tokens = Vec::new();
    loop {
        let token = lexer.token()?;
        let is_last = token.kind == Kind::End;
        tokens.push(token);
        if is_last {
            return Ok(tokens);
        }
    }
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a Arc<Source>) -> Self {
        Self { source, bytes: source.text.as_bytes(), at: 0 }
    }

    /// After an error, whether more text could mend it.
    pub fn is_at_end(&self) -> bool {
        self.at >= self.bytes.len()
    }

    /// A source has no NUL, so that stands for its end.
    fn peek(&self, ahead: usize) -> u8 {
        self.bytes.get(self.at + ahead).copied().unwrap_or(0)
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_there = self.bytes[self.at..].starts_with(text.as_bytes());
        if is_there {
            self.at += text.len();
        }
        is_there
    }

    fn take_while(&mut self, belongs: impl Fn(u8) -> bool) -> &'a str {
        let start = self.at;
        while belongs(self.peek(0)) {
            self.at += 1;
        }
        &self.source.text[start..self.at]
    }

    fn error(&self, start: usize, message: impl Into<String>) -> Diagnostic {
        let text = &self.source.text;
        let end = text.ceil_char_boundary(self.at.max(start + 1));
        self.source.span(text.floor_char_boundary(start)..end).error(message)
    }

    pub fn token(&mut self) -> Result<Token> {
        let previous_end = self.at;
        self.skip_comments()?;
        let start = self.at;
        let kind = match self.peek(0) {
            0 => return Ok(Token { kind: Kind::End, span: self.source.span(previous_end..previous_end) }),
            b'0'..=b'9' => Kind::Literal(self.number()?),
            b'~' if self.peek(1).is_ascii_digit() => Kind::Literal(self.number()?),
            b'"' => Kind::Literal(Literal::String(self.string()?.into())),
            b'#' if self.peek(1) == b'"' => Kind::Literal(self.character()?),
            b'\'' => Kind::TypeVariable(self.take_while(is_alphanumeric).into()),
            b'_' if !is_alphanumeric(self.peek("_primitive".len())) && self.eat("_primitive") => {
                Kind::Reserved("_primitive")
            }
            b'_' if self.eat("_") => Kind::Reserved("_"),
            b'.' if self.eat("...") => Kind::Reserved("..."),
            b'(' | b')' | b'[' | b']' | b'{' | b'}' | b',' | b';' => {
                self.at += 1;
                word(&self.source.text[start..self.at])
            }
            byte if is_symbolic(byte) => word(self.take_while(is_symbolic)),
            byte if byte.is_ascii_alphabetic() => self.name(),
            _ => return Err(self.stray()),
        };
        Ok(Token { kind, span: self.source.span(start..self.at) })
    }

    fn stray(&self) -> Diagnostic {
        match self.source.text[self.at..].chars().next() {
            Some(char::REPLACEMENT_CHARACTER) | None => {
                self.error(self.at, "bytes that are not UTF-8").help("save the file as UTF-8")
            }
            Some('.') => self.error(self.at, "`.` cannot stand here").help(
                "a real has digits on both sides, as in 0.5, and a record's field is taken with `#name r`",
            ),
            Some(stray) if stray.is_ascii_graphic() => {
                self.error(self.at, format!("`{stray}` cannot stand here"))
            }
            Some(stray) => self
                .error(self.at, format!("`{stray}` (U+{:04X}) cannot stand here", u32::from(stray)))
                .help("outside strings and comments, Standard ML is written in ASCII"),
        }
    }

    fn skip_comments(&mut self) -> Result<()> {
        loop {
            self.take_while(is_space);
            let start = self.at;
            if !self.eat("(*") {
                return Ok(());
            }
            let mut open = 1;
            while open > 0 {
                if self.is_at_end() {
                    return Err(self.source.span(start..start + 2).error("this comment has no `*)`"));
                } else if self.eat("(*") {
                    open += 1;
                } else if self.eat("*)") {
                    open -= 1;
                } else {
                    self.at += 1;
                }
            }
        }
    }

    fn name(&mut self) -> Kind {
        let mut parts = vec![self.take_while(is_alphanumeric)];
        while self.peek(0) == b'.' && self.peek(1).is_ascii_alphabetic() {
            self.at += 1;
            parts.push(self.take_while(is_alphanumeric));
        }
        if self.peek(0) == b'.' && is_symbolic(self.peek(1)) {
            self.at += 1;
            parts.push(self.take_while(is_symbolic));
        }
        match parts[..] {
            [only] => word(only),
            _ => Kind::Qualified(parts.into_iter().map(Rc::from).collect()),
        }
    }

    /// Takes a prefix such as `0x`, if a digit follows it.
    fn eat_prefix(&mut self, prefix: &str, radix: u32) -> bool {
        char::from(self.peek(prefix.len())).is_digit(radix) && self.eat(prefix)
    }

    fn number(&mut self) -> Result<Literal> {
        let start = self.at;
        let is_negative = self.eat("~");
        let (is_word, radix) = if !is_negative && self.eat_prefix("0wx", 16) {
            (true, 16)
        } else if !is_negative && self.eat_prefix("0w", 10) {
            (true, 10)
        } else if self.eat_prefix("0x", 16) {
            (false, 16)
        } else {
            (false, 10)
        };
        let digits = self.take_while(|byte| char::from(byte).is_digit(radix));
        if !is_word && radix == 10 && self.fraction_or_exponent() {
            let text = self.source.text[start..self.at].replace('~', "-");
            return match text.parse::<f64>() {
                Ok(real) if real.is_finite() => Ok(Literal::Real(real.to_bits())),
                _ => Err(self.error(start, "this number is too large for a real")),
            };
        }
        // The type checker knows the machine's range, and refuses the largest number as it does any other.
        let magnitude = i64::from_str_radix(digits, radix).unwrap_or(i64::MAX);
        Ok(match (is_word, is_negative) {
            (true, _) => Literal::Word(magnitude),
            (_, true) => Literal::Integer(-magnitude),
            _ => Literal::Integer(magnitude),
        })
    }

    fn fraction_or_exponent(&mut self) -> bool {
        let start = self.at;
        if self.eat_prefix(".", 10) {
            self.take_while(|byte| byte.is_ascii_digit());
        }
        if ["e", "E", "e~", "E~"].iter().any(|prefix| self.eat_prefix(prefix, 10)) {
            self.take_while(|byte| byte.is_ascii_digit());
        }
        self.at > start
    }

    fn character(&mut self) -> Result<Literal> {
        let start = self.at;
        self.at += 1;
        match self.string()?[..] {
            [byte] => Ok(Literal::Character(byte)),
            _ => Err(self.error(start, "a character constant must hold exactly one byte")),
        }
    }

    fn string(&mut self) -> Result<Vec<u8>> {
        let start = self.at;
        let mut bytes = Vec::new();
        self.at += 1;
        while !self.eat("\"") {
            match self.peek(0) {
                0 | b'\n' => {
                    let error = self.error(start, "this string has no closing `\"` on its line");
                    return Err(
                        error.help("to go on with a string, end the line with \\ and start the next with \\")
                    );
                }
                b'\\' => bytes.extend(self.escape()?),
                _ if self.source.has_legacy_bytes && self.eat("\u{FFFD}") => {
                    return Err(self
                        .error(self.at - 3, "bytes that are not UTF-8")
                        .help("save the file as UTF-8"));
                }
                byte => {
                    bytes.push(byte);
                    self.at += 1;
                }
            }
        }
        Ok(bytes)
    }

    /// A gap of white space between two backslashes stands for nothing.
    fn escape(&mut self) -> Result<Option<u8>> {
        let start = self.at;
        self.at += 1;
        if !self.take_while(is_space).is_empty() {
            return if self.eat("\\") {
                Ok(None)
            } else {
                Err(self.error(start, "this gap has no second `\\`"))
            };
        }
        let letter = self.peek(0);
        let code = if let Some(position) = b"abtnvfr".iter().position(|&known| known == letter) {
            self.at += 1;
            Some(7 + position as u8)
        } else if self.eat("\"") || self.eat("\\") {
            Some(letter)
        } else if letter == b'^' && (b'@'..=b'_').contains(&self.peek(1)) {
            self.at += 2;
            Some(self.bytes[self.at - 1] - b'@')
        } else if self.eat("u") {
            self.code(4, 16)
        } else {
            self.code(3, 10)
        };
        let unknown = || {
            self.error(start, "this is no escape for a character from 0 to 255")
                .help("there are \\a \\b \\t \\n \\v \\f \\r \\\" \\\\, \\^C, \\065 and \\u0041")
        };
        code.map(Some).ok_or_else(unknown)
    }

    fn code(&mut self, digits: usize, radix: u32) -> Option<u8> {
        let mut code = 0;
        for _ in 0..digits {
            code = code * radix + char::from(self.peek(0)).to_digit(radix)?;
            self.at += 1;
        }
        u8::try_from(code).ok()
    }
}

fn word(text: &str) -> Kind {
    match RESERVED.iter().find(|reserved| **reserved == text) {
        Some(reserved) => Kind::Reserved(reserved),
        None => Kind::Name(text.into()),
    }
}
