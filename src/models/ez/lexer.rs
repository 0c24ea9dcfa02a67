//! EZ's tokens. A mistake is a token too, so that the items after it can still be read.

use std::ops::Range;

const KEYWORDS: [&str; 12] = [
    "break",
    "continue",
    "else",
    "end",
    "for",
    "if",
    "in",
    "local",
    "procedure",
    "record",
    "return",
    "while",
];
/// The longer first.
const SYMBOLS: [&str; 42] = [
    "||=", "<==", ">==", "===", "!==", "~==", "||", "<=", ">=", "==", "!=", "~=", "+=", "-=", "*=", "/=",
    "%=", "&=", "|=", "+", "-", "*", "/", "%", "<", ">", "&", "|", "=", "~", "!", "(", ")", "[", "]", "{",
    "}", ",", ";", ":", ".", "\n",
];

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Name,
    /// A keyword, an operator, a bracket or a newline.
    Symbol(&'static str),
    /// A name in backquotes.
    Original,
    Integer(i32),
    Real(f64),
    Text(Vec<u8>),
    Mistake(&'static str),
    End,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub range: Range<usize>,
}

/// The last is [`Kind::End`]. Blank lines give none, so looking past a newline takes one step.
pub fn tokens(text: &str, has_legacy_bytes: bool) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut at = 0;
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let starts_line = tokens.last().is_some_and(|last| last.kind == Kind::Symbol("\n"));
        if first == '#' {
            at += rest.find('\n').unwrap_or(rest.len());
        } else if first.is_ascii_whitespace() && (first != '\n' || starts_line) {
            at += 1;
        } else {
            let (mut kind, length) = token(rest, first);
            if has_legacy_bytes && rest[..length].contains(char::REPLACEMENT_CHARACTER) {
                kind =
                    Kind::Mistake("bytes that are not UTF-8; save the text as UTF-8, or use octal escapes");
            }
            tokens.push(Token { kind, range: at..at + length });
            at += length;
        }
    }
    let end = text.trim_end().len();
    tokens.push(Token { kind: Kind::End, range: end..end });
    tokens
}

fn length_while(text: &str, belongs: fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

fn is_in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// The first token of a text, and its length.
fn token(text: &str, first: char) -> (Kind, usize) {
    if first.is_ascii_alphabetic() {
        let name = &text[..length_while(text, is_in_name)];
        let keyword = KEYWORDS.into_iter().find(|keyword| *keyword == name);
        return (keyword.map_or(Kind::Name, Kind::Symbol), name.len());
    }
    match first {
        '0'..='9' => number(text),
        '"' | '\'' => string(text.as_bytes()),
        '`' => {
            let length = 1 + length_while(&text[1..], is_in_name);
            if text[length..].starts_with('`') {
                (Kind::Original, length + 1)
            } else {
                (Kind::Mistake("this backquote is not closed after a name"), length)
            }
        }
        _ => match SYMBOLS.into_iter().find(|symbol| text.starts_with(symbol)) {
            Some(symbol) => (Kind::Symbol(symbol), symbol.len()),
            None => (Kind::Mistake("this character has no meaning outside a string"), first.len_utf8()),
        },
    }
}

fn number(text: &str) -> (Kind, usize) {
    let length = length_while(text, |c| c == '.' || is_in_name(c));
    let digits = &text[..length];
    let kind = if digits.contains(|c: char| c != '.' && !c.is_ascii_digit()) {
        Kind::Mistake("a number has only digits and a point")
    } else if digits.contains('.') {
        match digits.parse() {
            Ok(f64::INFINITY) => Kind::Mistake("this is too large for a real"),
            Ok(real) => Kind::Real(real),
            Err(_) => Kind::Mistake("a number has one point at most"),
        }
    } else {
        digits.parse().map_or(Kind::Mistake("an integer is at most 2147483647"), Kind::Integer)
    };
    (kind, length)
}

fn string(text: &[u8]) -> (Kind, usize) {
    let mut bytes = Vec::new();
    let mut at = 1;
    while let Some(&byte) = text.get(at).filter(|&&byte| byte != b'\n') {
        at += 1;
        if byte == text[0] {
            return (Kind::Text(bytes), at);
        }
        let Some(&escaped) = text.get(at).filter(|_| byte == b'\\') else {
            bytes.push(byte);
            continue;
        };
        let octal = text[at..].iter().take_while(|digit| (b'0'..=b'7').contains(digit));
        at += octal.clone().count().max(1);
        match escaped {
            b'\n' => {}
            b'n' => bytes.push(b'\n'),
            b't' => bytes.push(b'\t'),
            b'b' => bytes.push(8),
            b'0'..=b'7' => bytes.push(octal.fold(0, |code, digit| code << 3 | (digit - b'0'))),
            other => bytes.push(other),
        }
    }
    (Kind::Mistake("this string is not closed on its line"), at)
}
