//! Numbers, characters and strings.

use num_bigint::BigInt;

use super::token::{Kind, prefix};
use crate::text::tokens::unexpected_character;
use crate::text::{Result, Span};

const CONTROL_NAMES: &str = "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB \
                             CAN EM SUB ESC FS GS RS US SP";

/// Converting a longer number would take too long.
const MAX_DIGITS: usize = 100_000;
const MAX_EXPONENT_DIGITS: usize = 9;

/// Reads the number that starts `text`. Returns it with its length.
pub fn number(text: &str) -> (Kind, usize) {
    let (start, radix) = match text.get(..2) {
        Some("0x" | "0X") => (2, 16),
        Some("0o" | "0O") => (2, 8),
        Some("0b" | "0B") => (2, 2),
        _ => (0, 10),
    };
    let whole = whole_digits(&text[start..], radix);
    if whole.is_empty() {
        return (Kind::Integer(BigInt::ZERO), 1);
    }
    let mut length = start + whole.len();
    let mut fraction = "";
    let mut exponent = "";
    if radix == 10 {
        fraction = text[length..].strip_prefix('.').map_or("", |rest| prefix(rest, |c| c.is_ascii_digit()));
        length += fraction.len() + usize::from(!fraction.is_empty());
        exponent = exponent_text(&text[length..]);
        length += exponent.len() + usize::from(!exponent.is_empty());
    }
    if length > MAX_DIGITS || exponent.len() > MAX_EXPONENT_DIGITS {
        let cause =
            format!("a number has at most {MAX_DIGITS} digits, and its exponent {MAX_EXPONENT_DIGITS}");
        return (Kind::Refused(cause), length);
    }
    let digits = whole.replace('_', "") + fraction;
    let value = BigInt::parse_bytes(digits.as_bytes(), radix).unwrap_or_default();
    if fraction.is_empty() && exponent.is_empty() {
        return (Kind::Integer(value), length);
    }
    (Kind::Fraction(value, exponent.parse().unwrap_or(0) - fraction.len() as i64), length)
}

/// An integer ends with its last digit, so `1else` is two tokens, and so is `0xg`.
fn whole_digits(text: &str, radix: u32) -> &str {
    // `0b101` and `1_000` are not Haskell 2010, and count only as whole words.
    let word = prefix(text, |c| c.is_ascii_alphanumeric() || c == '_');
    if !word.ends_with('_') && word.chars().all(|c| c.is_digit(radix) || c == '_') {
        word
    } else if radix == 2 {
        ""
    } else {
        prefix(text, |c| c.is_digit(radix))
    }
}

/// The `-3` of an `e-3` that starts `text`.
fn exponent_text(text: &str) -> &str {
    let Some(rest) = text.strip_prefix(['e', 'E']) else { return "" };
    let sign = usize::from(rest.starts_with(['+', '-']));
    let digits = prefix(&rest[sign..], |c| c.is_ascii_digit());
    if digits.is_empty() { "" } else { &rest[..sign + digits.len()] }
}

/// Reads the character or the string that starts `text`. Returns it with its length.
pub fn quoted(text: &str, span: &impl Fn(usize) -> Span) -> Result<(Kind, usize)> {
    let quote = char::from(text.as_bytes()[0]);
    let mut codes = Vec::new();
    let mut at = 1;
    loop {
        match text[at..].chars().next() {
            None | Some('\n') => return Err(span(at).error(format!("this has no closing {quote}"))),
            Some(c) if c == quote => break,
            Some(c @ char::REPLACEMENT_CHARACTER) => return Err(unexpected_character(c).at(&span(at))),
            Some('\\') => {
                let Some(escape) = escape(&text[at + 1..]) else {
                    return Err(span(at + 1).error("this escape stands for no character"));
                };
                codes.extend(escape.code);
                at += 1 + escape.length;
            }
            Some(c) => {
                codes.push(c.into());
                at += c.len_utf8();
            }
        }
    }
    let length = at + 1;
    match codes[..] {
        _ if quote == '"' => Ok((Kind::Text(codes), length)),
        [code] => Ok((Kind::Character(code), length)),
        _ => Err(span(length).error("single quotes hold one character").help("a string takes double quotes")),
    }
}

/// What follows a backslash.
struct Escape {
    /// A gap and `\&` have none.
    code: Option<u32>,
    length: usize,
}

impl Escape {
    fn of(code: impl Into<u32>, length: usize) -> Self {
        Self { code: Some(code.into()), length }
    }
}

fn escape(text: &str) -> Option<Escape> {
    let first = text.chars().next()?;
    if let Some(at) = "abfnrtv\\\"'".find(first) {
        return Some(Escape::of(b"\x07\x08\x0C\n\r\t\x0B\\\"'"[at], 1));
    }
    match first {
        '&' => Some(Escape { code: None, length: 1 }),
        'x' => numeric_escape(text, 1, 16),
        'o' => numeric_escape(text, 1, 8),
        '0'..='9' => numeric_escape(text, 0, 10),
        '^' => match text.as_bytes().get(1)? {
            letter @ b'@'..=b'_' => Some(Escape::of(letter - b'@', 2)),
            _ => None,
        },
        _ if first.is_whitespace() => {
            let gap = prefix(text, char::is_whitespace).len();
            text[gap..].starts_with('\\').then_some(Escape { code: None, length: gap + 1 })
        }
        _ => {
            let mut names = CONTROL_NAMES.split(' ').zip('\0'..).chain([("DEL", '\x7F')]);
            let (name, c) = names.find(|(name, _)| text.starts_with(name))?;
            Some(Escape::of(c, name.len()))
        }
    }
}

fn numeric_escape(text: &str, start: usize, radix: u32) -> Option<Escape> {
    let digits = prefix(&text[start..], |c| c.is_digit(radix));
    let code = u32::from_str_radix(digits, radix).ok()?;
    (code <= char::MAX.into()).then(|| Escape::of(code, start + digits.len()))
}
