//! Making lines of text for a pane.

use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthChar;

use crate::text::printable;
use crate::tui::theme;

pub type Lines = Vec<Line<'static>>;

/// All text goes through here, so that none of the user's can drive the terminal.
pub fn span(text: impl AsRef<str>, style: Style) -> Span<'static> {
    Span::styled(printable(&text.as_ref().replace('\t', "    ")), style)
}

pub fn line(text: impl AsRef<str>, style: Style) -> Line<'static> {
    span(text, style).into()
}

/// Breaks a line into lines of a width, between words where they are short.
pub fn wrapped(whole: Line, width: u16) -> Lines {
    let width = usize::from(width);
    let mut lines = Lines::new();
    let mut current = Line::default();
    let mut used = 0;
    for part in whole.spans {
        for word in part.content.split_inclusive(' ') {
            let needed: usize = word.trim_end().chars().filter_map(UnicodeWidthChar::width).sum();
            let mut breaks = used + needed > width && needed < width / 2;
            for c in word.chars() {
                let columns = c.width().unwrap_or(0);
                if breaks || c != ' ' && used + columns > width {
                    lines.push(std::mem::take(&mut current));
                    used = 0;
                    breaks = false;
                }
                used += columns;
                current.push_span(Span::styled(c.to_string(), part.style));
            }
        }
    }
    lines.push(current);
    lines
}

/// The first of `rows` lines out of `count`, such that `current` is a third of the way down.
pub fn first_shown(current: usize, scroll: isize, rows: usize, count: usize) -> usize {
    current.saturating_sub(rows / 3).saturating_add_signed(scroll).min(count.saturating_sub(rows))
}

/// The margin of a line of source.
pub fn gutter(current: bool, breakpoint: bool) -> Span<'static> {
    span(format!("{}{}", if breakpoint { '●' } else { ' ' }, if current { '▶' } else { ' ' }), theme::ALERT)
}
