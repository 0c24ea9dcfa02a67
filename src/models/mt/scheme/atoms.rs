//! The meaning of a word between delimiters: a number, a symbol, a boolean or a character.

use super::datum::Shape;
use crate::text::{Diagnostic, Result};

const CHARACTER_NAMES: [(&str, char); 13] = [
    ("alarm", '\x07'),
    ("backspace", '\x08'),
    ("delete", '\x7F'),
    ("esc", '\x1B'),
    ("escape", '\x1B'),
    ("linefeed", '\n'),
    ("newline", '\n'),
    ("nul", '\0'),
    ("null", '\0'),
    ("page", '\x0C'),
    ("return", '\r'),
    ("space", ' '),
    ("tab", '\t'),
];

pub fn atom(word: &str) -> Result<Shape> {
    if let Some(name) = word.strip_prefix("#\\") {
        return character(name).map(Shape::Character);
    }
    if word.starts_with('#') {
        return after_hash(word);
    }
    if let Some((above, below)) = word.split_once('/')
        && is_integer(above)
        && is_digits(below)
    {
        return Err(Diagnostic::new(format!("`{word}` is a ratio, and there are only integers and reals"))
            .help(format!("for a real, write `(/ {above}.0 {below})`")));
    }
    Ok(decimal(word).unwrap_or_else(|| Shape::Symbol(word.into())))
}

/// The character whose code point is written in hexadecimal.
pub fn code_point(digits: &str) -> Option<char> {
    char::from_u32(u32::from_str_radix(digits, 16).ok()?)
}

fn character(name: &str) -> Result<char> {
    if let Ok(only) = name.parse() {
        return Ok(only);
    }
    if let Some((_, named)) = CHARACTER_NAMES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)) {
        return Ok(*named);
    }
    name.strip_prefix('x').and_then(code_point).ok_or_else(|| {
        Diagnostic::new(format!("`#\\{name}` is not a character"))
            .suggest(name, CHARACTER_NAMES.map(|(known, _)| known))
            .help("characters look like `#\\a`, `#\\space` and `#\\x41`")
    })
}

fn after_hash(word: &str) -> Result<Shape> {
    let lower = word.to_ascii_lowercase();
    let shape = match lower.split_at_checked(2) {
        Some(("#t", "" | "rue")) => Some(Shape::Boolean(true)),
        Some(("#f", "" | "alse")) => Some(Shape::Boolean(false)),
        Some(("#b", digits)) => in_radix(digits, 2),
        Some(("#o", digits)) => in_radix(digits, 8),
        Some(("#d", digits)) => decimal(digits),
        Some(("#x", digits)) => in_radix(digits, 16),
        _ => None,
    };
    shape.ok_or_else(|| {
        Diagnostic::new(format!("cannot read `{word}`"))
            .help("`#` starts `#t`, `#f`, a character such as `#\\a`, or up to 127 bits such as `#xFF`")
    })
}

fn in_radix(digits: &str, radix: u32) -> Option<Shape> {
    decimal(&i128::from_str_radix(digits, radix).ok()?.to_string())
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn unsigned(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

fn is_integer(text: &str) -> bool {
    is_digits(unsigned(text))
}

fn decimal(word: &str) -> Option<Shape> {
    if is_integer(word) {
        let large = |_| Shape::LargeInteger(word.trim_start_matches('+').into());
        return Some(word.parse().map_or_else(large, Shape::Integer));
    }
    let real = match word {
        "+inf.0" => f64::INFINITY,
        "-inf.0" => f64::NEG_INFINITY,
        "+nan.0" | "-nan.0" => f64::NAN,
        // Rust would take `inf` and `nan`, which are symbols.
        _ if unsigned(word).starts_with(char::is_alphabetic) => return None,
        _ => word.parse().ok()?,
    };
    Some(Shape::Real(real))
}
