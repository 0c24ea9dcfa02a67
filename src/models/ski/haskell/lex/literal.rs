//! Numbers, characters and strings.

use super::token::{Kind, prefix};
use crate::text::tokens::unexpected_character;
use crate::text::{Result, Span, parse_number};

const CONTROL_NAMES: &str = "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB \
                             CAN EM SUB ESC FS GS RS US SP";

/// Reads the number that starts `text`. Returns it with its length.
pub fn number(text: &str) -> (Kind, usize) {
    let word = integer_text(text);
    let is_decimal = word.chars().all(|c| c.is_ascii_digit() || c == '_');
    let fraction = fraction_length(&text[word.len()..]);
    if is_decimal && fraction > 0 {
        let cause = "fractional numbers are outside the subset: the machine has only integers";
        return (Kind::Refused(cause.into()), word.len() + fraction);
    }
    let kind = match parse_number(word) {
        Some(value) => Kind::Integer(value),
        None => Kind::Refused(format!("`{word}` is not an integer that any machine can hold")),
    };
    (kind, word.len())
}

/// An integer ends with its last digit, so `1else` is two tokens, and so is `0xg`.
fn integer_text(text: &str) -> &str {
    // `0b101` and `1_000` are not Haskell 98, and count only as whole words.
    let word = prefix(text, |c| c.is_ascii_alphanumeric() || c == '_');
    if !word.ends_with(['h', 'H', '_']) && parse_number(word).is_some() {
        return word;
    }
    let radix = match text.get(..2) {
        Some("0x" | "0X") => 16,
        Some("0o" | "0O") => 8,
        _ => return prefix(text, |c| c.is_ascii_digit()),
    };
    let digits = prefix(&text[2..], |c| c.is_digit(radix));
    if digits.is_empty() { "0" } else { &text[..2 + digits.len()] }
}

/// The length of the `.5` or the `e-3` that starts `text`, or 0.
fn fraction_length(text: &str) -> usize {
    for sign in [".", "e", "E", "e+", "E+", "e-", "E-"] {
        let Some(rest) = text.strip_prefix(sign) else { continue };
        let digits = prefix(rest, |c| c.is_ascii_digit());
        if !digits.is_empty() {
            return sign.len() + digits.len();
        }
    }
    0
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
