//! Character and string literals.

use super::{Kind, run};
use crate::text::tokens::unexpected_character;
use crate::text::{Result, Span};

const CONTROL_NAMES: &str = "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB \
                             CAN EM SUB ESC FS GS RS US SP";

/// Reads the literal that starts `text`. Returns it with its length.
pub fn quoted(text: &str, span: &impl Fn(usize) -> Span) -> Result<(Kind, usize)> {
    let (quote, mut at, mut contents) = (char::from(text.as_bytes()[0]), 1, String::new());
    loop {
        let (c, length) = match text[at..].chars().next() {
            None | Some('\n') => return Err(span(at).error(format!("this has no closing {quote}"))),
            Some(c) if c == quote => break,
            Some(c @ char::REPLACEMENT_CHARACTER) => return Err(unexpected_character(c).at(&span(at))),
            Some('\\') => escape(&text[at + 1..])
                .ok_or_else(|| span(at + 1).error("this escape stands for no character"))?,
            Some(c) => (Some(c), c.len_utf8() - 1),
        };
        contents.extend(c);
        at += 1 + length;
    }
    let mut chars = contents.chars();
    match (quote, chars.next(), chars.next()) {
        ('"', ..) => Ok((Kind::Text(contents), at + 1)),
        (_, Some(c), None) => Ok((Kind::Character(c), at + 1)),
        _ => Err(span(at + 1).error("single quotes hold one character").help("a string takes double quotes")),
    }
}

/// What follows a backslash: its character, unless it is a gap or `\&`, and its length.
fn escape(text: &str) -> Option<(Option<char>, usize)> {
    let first = text.chars().next()?;
    let number = |prefix: usize, radix| {
        let digits = run(&text[prefix..], |c| c.is_digit(radix));
        Some((Some(char::from_u32(u32::from_str_radix(digits, radix).ok()?)?), prefix + digits.len()))
    };
    if let Some(at) = "abfnrtv\\\"'".find(first) {
        return Some((Some(b"\x07\x08\x0C\n\r\t\x0B\\\"'"[at].into()), 1));
    }
    match first {
        '&' => Some((None, 1)),
        'x' => number(1, 16),
        'o' => number(1, 8),
        '0'..='9' => number(0, 10),
        '^' => text
            .as_bytes()
            .get(1)
            .copied()
            .filter(|byte| (b'@'..=b'_').contains(byte))
            .map(|byte| (Some((byte - b'@').into()), 2)),
        _ if first.is_whitespace() => {
            let gap = run(text, char::is_whitespace).len();
            text[gap..].starts_with('\\').then_some((None, gap + 1))
        }
        _ => {
            let mut names = CONTROL_NAMES.split(' ').zip('\0'..).chain([("DEL", '\x7F')]);
            names.find(|(name, _)| text.starts_with(name)).map(|(name, c)| (Some(c), name.len()))
        }
    }
}
