//! Users' text in a CSV cell. No two texts give the same cell.

use crate::text::printable;

/// Text that a spreadsheet will not take for a formula, nor a terminal for a command.
pub fn inert(text: &str) -> String {
    let mut cell = String::with_capacity(text.len());
    // Looking past apostrophes keeps `'=1` apart from `=1`.
    if is_formula(text.trim_start_matches('\'')) {
        cell.push('\'');
    }
    let mut rest = text;
    while let Some(start) = rest.find('\\') {
        let after = rest[start..].trim_start_matches('\\');
        let backslashes = &rest[start..rest.len() - after.len()];
        cell += &printable(&rest[..start]);
        cell += backslashes;
        if would_read_as_escape(after) {
            cell += backslashes;
        }
        rest = after;
    }
    cell + &printable(rest)
}

fn is_formula(text: &str) -> bool {
    text.trim_start().starts_with(['=', '+', '-', '@']) && text.parse::<i64>().is_err()
}

/// Whether a backslash before this text would look like an escape, or run into one.
fn would_read_as_escape(after: &str) -> bool {
    let first = &after[..after.ceil_char_boundary(1)];
    after.starts_with(['n', 'r', 't']) || after.starts_with("u{") || printable(first) != first
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::inert;

    #[test]
    fn only_what_would_be_misread_is_changed() {
        for same in [r"\x -> x", r"C:\Users\ada\fib.hs", r"\\server\share\", r"a \\ b", "-5", "'a'", "é"] {
            assert_eq!(inert(same), same);
        }
        let changed = [
            ("a\nb", r"a\nb"),
            (r"a\nb", r"a\\nb"),
            ("a\\\nb", r"a\\\nb"),
            ("\x1B[2J", r"\u{1b}[2J"),
            (r"\u{1b}", r"\\u{1b}"),
            ("=1", "'=1"),
            ("'=1", "''=1"),
        ];
        for (text, cell) in changed {
            assert_eq!(inert(text), cell);
        }
    }

    #[test]
    fn no_two_texts_share_a_cell() {
        let pieces = ["", "\\", "n", "\n", "t", "\t", "u{1b}", "\x1B", "'", "-", "1"];
        let mut texts = vec![String::new()];
        for _ in 0..4 {
            texts = texts.iter().flat_map(|text| pieces.map(|piece| format!("{text}{piece}"))).collect();
        }
        let mut seen = HashMap::new();
        for text in &texts {
            let cell = inert(text);
            assert!(!cell.contains(char::is_control), "{cell:?}");
            assert_eq!(*seen.entry(cell).or_insert(text), text);
        }
    }
}
