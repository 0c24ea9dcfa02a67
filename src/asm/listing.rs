//! The assembler's listing.

use std::ops::Range;

use crate::arch::Word;
use crate::arch::image::Image;
use crate::text::{Span, printable};

/// A line that was assembled, and the addresses that it filled.
pub struct Entry {
    pub span: Span,
    /// Whether it came out of a macro.
    pub expanded: bool,
    pub words: Range<i64>,
}

pub fn listing(image: &Image, entries: &[Entry]) -> String {
    let width = image.width;
    let columns = 3 * (width.hex(0).len() + 1);
    let mut out = String::new();
    let mut file = "";
    for entry in entries.iter().filter(|entry| !entry.expanded || !entry.words.is_empty()) {
        if !entry.expanded && file != entry.span.source.name {
            file = &entry.span.source.name;
            out += &format!("; {}\n", printable(file));
        }
        let addresses: Vec<Word> = entry.words.clone().map(|address| address as Word).collect();
        let mut rows = addresses.chunks(2).map(|pair| {
            let words: Vec<String> = pair.iter().map(|address| width.hex(image.words[address])).collect();
            format!("{}: {}", width.hex(pair[0]), words.join(" "))
        });
        let mark = if entry.expanded { '+' } else { ' ' };
        let text = printable(&entry.span.text().replace('\t', "    "));
        let first =
            format!("{:columns$} {:5}{mark} {text}", rows.next().unwrap_or_default(), entry.span.line());
        for row in std::iter::once(first).chain(rows) {
            out += row.trim_end();
            out.push('\n');
        }
    }
    out
}
