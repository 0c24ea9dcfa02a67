//! Haskell's lexical syntax.

mod literal;

use std::sync::Arc;

use crate::text::tokens::unexpected_character;
use crate::text::{Result, Source, Span, parse_number};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Variable,
    Constructor,
    Operator,
    /// A keyword, a reserved operator or punctuation.
    Reserved,
    Integer(u64),
    Character(char),
    Text(String),
    /// A name with a module before it.
    Qualified,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    /// From 1, with tab stops every 8.
    pub column: usize,
    pub starts_line: bool,
}

impl Token {
    pub fn is_operator(&self, symbol: &str) -> bool {
        self.kind == Kind::Operator && self.span.text() == symbol
    }

    pub fn is(&self, reserved: &str) -> bool {
        self.kind == Kind::Reserved && self.span.text() == reserved
    }
}

const KEYWORDS: [&str; 22] = [
    "case", "class", "data", "default", "deriving", "do", "else", "if", "import", "in", "infix", "infixl",
    "infixr", "instance", "let", "module", "newtype", "of", "then", "type", "where", "_",
];
const RESERVED_OPERATORS: [&str; 10] = ["..", "::", "=", "\\", "|", "<-", "->", "@", "~", "=>"];

fn is_symbol(c: char) -> bool {
    "!#$%&*+./<=>?@\\^|-~:".contains(c)
}

fn in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '\''
}

/// The longest start of `text` whose characters all pass.
fn run(text: &str, passes: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !passes(c)).unwrap_or(text.len())]
}

pub fn tokenize(source: &Arc<Source>) -> Result<Vec<Token>> {
    let mut tokens = Vec::new();
    let (mut at, mut column, mut starts_line) = (0, 1, true);
    while at < source.text.len() {
        let rest = &source.text[at..];
        let span = |length: usize| source.span(at..at + length);
        let (kind, length) = match blank(rest, at == 0, &span)? {
            0 => token(rest, &span).map(|(kind, length)| (Some(kind), length))?,
            length => (None, length),
        };
        if let Some(kind) = kind {
            tokens.push(Token { kind, span: span(length), column, starts_line });
            starts_line = false;
        }
        for c in rest[..length].chars() {
            match c {
                '\n' => (column, starts_line) = (1, true),
                '\t' => column += 8 - (column - 1) % 8,
                _ => column += 1,
            }
        }
        at += length;
    }
    Ok(tokens)
}

/// The length of the white space or the comment that starts `text`.
fn blank(text: &str, starts_file: bool, span: &impl Fn(usize) -> Span) -> Result<usize> {
    let dashes = text.starts_with("--") && run(text, is_symbol).bytes().all(|byte| byte == b'-');
    if dashes || (starts_file && text.starts_with("#!")) {
        return Ok(run(text, |c| c != '\n').len());
    }
    if !text.starts_with("{-") {
        return Ok(run(text, char::is_whitespace).len());
    }
    let (mut at, mut depth) = (0, 0);
    while let Some(pair) = text.as_bytes().get(at..at + 2) {
        match pair {
            b"{-" => (at, depth) = (at + 2, depth + 1),
            b"-}" if depth == 1 => return Ok(at + 2),
            b"-}" => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    Err(span(2).error("this comment has no `-}`"))
}

fn token(text: &str, span: &impl Fn(usize) -> Span) -> Result<(Kind, usize)> {
    let first = text.chars().next().unwrap_or_default();
    if first.is_ascii_digit() {
        return number(text, span);
    }
    if matches!(first, '\'' | '"') {
        return literal::quoted(text, span);
    }
    let (kind, word) = if first.is_uppercase() {
        let name = run(text, in_name);
        let qualifies =
            text[name.len()..].strip_prefix('.').is_some_and(|rest| rest.starts_with(char::is_alphabetic));
        if qualifies {
            (Kind::Qualified, run(text, |c| in_name(c) || c == '.'))
        } else {
            (Kind::Constructor, name)
        }
    } else if first.is_alphabetic() || first == '_' {
        (Kind::Variable, run(text, in_name))
    } else if is_symbol(first) {
        (Kind::Operator, run(text, is_symbol))
    } else if "()[],;`{}".contains(first) {
        (Kind::Reserved, &text[..1])
    } else {
        return Err(unexpected_character(first).at(&span(first.len_utf8())));
    };
    let reserved = KEYWORDS.contains(&word) || RESERVED_OPERATORS.contains(&word);
    Ok((if reserved { Kind::Reserved } else { kind }, word.len()))
}

fn number(text: &str, span: &impl Fn(usize) -> Span) -> Result<(Kind, usize)> {
    let word = run(text, |c| c.is_ascii_alphanumeric() || c == '_');
    let digit_follows = |text: &str| text.starts_with(|c: char| c.is_ascii_digit());
    let has_exponent = word.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with(['e', 'E']);
    if has_exponent || text[word.len()..].strip_prefix('.').is_some_and(digit_follows) {
        return Err(span(word.len())
            .error("fractional numbers are outside the subset: the machine has only integers"));
    }
    let value = parse_number(word).filter(|_| !word.ends_with(['h', 'H']));
    let value = value.ok_or_else(|| {
        span(word.len()).error(format!("`{word}` is not an integer that any machine can hold"))
    })?;
    Ok((Kind::Integer(value), word.len()))
}
