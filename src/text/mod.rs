//! Users' files: reading them, and pointing at their mistakes.

pub mod builtin;
mod depth;
mod diagnostic;
mod digest;
#[cfg_attr(not(target_family = "wasm"), path = "files/on_disk.rs")]
#[cfg_attr(target_family = "wasm", path = "files/in_memory.rs")]
pub mod files;
mod scopes;
mod source;
mod table;
pub mod tokens;
pub mod toml;

pub use depth::{deep, nesting_limit, with_room};
pub use diagnostic::{Diagnostic, Result, suggestion};
pub use digest::{digest, short_digest};
pub use scopes::{Definition, Scopes};
pub use source::{Finder, Source, Span, decode, decode_leniently, note_read, read_bytes, was_read};
pub use table::Table;

/// Replaces control characters with their escapes, so that users' text cannot drive a terminal.
pub fn printable(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        let reorders = matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
        if c.is_control() || reorders {
            out.extend(c.escape_default());
        } else {
            out.push(c);
        }
    }
    out
}

/// Writes a number with a comma between thousands.
pub fn grouped(number: impl Into<u64>) -> String {
    let digits = number.into().to_string();
    let mut out = String::new();
    for (i, digit) in digits.chars().enumerate() {
        if i > 0 && (digits.len() - i).is_multiple_of(3) {
            out.push(',');
        }
        out.push(digit);
    }
    out
}

/// Reads an unsigned number: decimal, `0x1F`, `1Fh`, `0o17` or `0b101`, with `_` anywhere.
pub fn parse_number(text: &str) -> Option<u64> {
    let text = text.replace('_', "").to_ascii_lowercase();
    let (digits, radix) = match (text.strip_suffix('h'), text.split_at_checked(2)) {
        (Some(digits), _) => (digits, 16),
        (_, Some(("0x", digits))) => (digits, 16),
        (_, Some(("0o", digits))) => (digits, 8),
        (_, Some(("0b", digits))) => (digits, 2),
        _ => (text.as_str(), 10),
    };
    u64::from_str_radix(digits, radix).ok()
}
