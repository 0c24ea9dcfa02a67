//! The values of numbers, characters and strings.

use super::lex::{Token, splice};
use crate::text::Result;
use crate::text::tokens::unexpected_character;

pub struct Number {
    pub value: u64,
    pub is_decimal: bool,
    pub is_unsigned: bool,
    /// How many `l`s follow it.
    pub longs: usize,
}

pub fn number(token: &Token) -> Result<Number> {
    let text = token.text.to_ascii_lowercase();
    let body = text.trim_end_matches(['u', 'l']);
    let suffix = &text[body.len()..];
    let (digits, radix) = match body.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16),
        Some(("0b", digits)) => (digits, 2),
        _ if body.starts_with('0') => (body, 8),
        _ => (body, 10),
    };
    if body.contains('.')
        || (radix != 16 && body.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with('e'))
    {
        return Err(token
            .span
            .error(format!("the floating-point number `{}` is outside the subset", token.text)));
    }
    let is_suffix = ["", "u", "l", "ul", "lu", "ll", "ull", "llu"].contains(&suffix);
    match u64::from_str_radix(digits, radix) {
        Ok(value) if is_suffix => Ok(Number {
            value,
            is_decimal: radix == 10,
            is_unsigned: suffix.contains('u'),
            longs: suffix.matches('l').count(),
        }),
        _ => Err(token.span.error(format!("`{}` is not a number of up to 64 bits", token.text))),
    }
}

pub fn character(token: &Token) -> Result<u8> {
    match bytes(token)?[..] {
        [byte] => Ok(byte),
        _ => Err(token.span.error("single quotes hold one byte").help("a string has double quotes")),
    }
}

/// What stands between a token's quotes, in UTF-8.
pub fn bytes(token: &Token) -> Result<Vec<u8>> {
    let mut rest = &token.text[1..token.text.len() - 1];
    if rest.contains(char::REPLACEMENT_CHARACTER) {
        return Err(unexpected_character(char::REPLACEMENT_CHARACTER).at(&token.span));
    }
    let mut bytes = Vec::new();
    while let Some(at) = rest.find('\\') {
        bytes.extend(rest[..at].bytes());
        rest = &rest[at..];
        if let Some(length) = splice(rest) {
            rest = &rest[length..];
            continue;
        }
        let Some((byte, length)) = escape(&rest[1..]) else {
            let error = token.span.error("an escape here is unknown, or is more than a byte");
            return Err(error.help(r#"the escapes are \n \t \r \a \b \e \f \v \\ \' \" \? \101 \x41"#));
        };
        bytes.push(byte);
        rest = &rest[1 + length..];
    }
    bytes.extend(rest.bytes());
    Ok(bytes)
}

/// The byte that the text after a backslash stands for, and how much of the text that takes.
fn escape(text: &str) -> Option<(u8, usize)> {
    let byte = match *text.as_bytes().first()? {
        b'x' => {
            let length = 1 + text.bytes().skip(1).take_while(u8::is_ascii_hexdigit).count();
            return Some((u8::from_str_radix(&text[1..length], 16).ok()?, length));
        }
        b'0'..=b'7' => {
            let length = text.bytes().take(3).take_while(|digit| matches!(digit, b'0'..=b'7')).count();
            return Some((u8::from_str_radix(&text[..length], 8).ok()?, length));
        }
        b'a' => 7,
        b'b' => 8,
        b't' => 9,
        b'n' => 10,
        b'v' => 11,
        b'f' => 12,
        b'r' => 13,
        b'e' => 27,
        byte @ (b'\\' | b'\'' | b'"' | b'?') => byte,
        _ => return None,
    };
    Some((byte, 1))
}

pub fn text(token: &Token) -> Result<String> {
    Ok(String::from_utf8_lossy(&bytes(token)?).into_owned())
}
