//! The LEDs, the keys and the console.

use ratatui::layout::Size;

use super::lines::{Lines, line, wrapped};
use super::picture::Picture;
use crate::arch::Word;
use crate::machine::devices::ERROR_LINE;
use crate::tui::theme;

pub fn pane(picture: &Picture, size: Size) -> (String, Lines) {
    let timeline = &picture.app.debugger.timeline;
    let shown = picture.app.debugger.line;
    let io = &picture.view.state.io;
    let lamps = |name: &str, word: Word| {
        let bits = if word >> 16 == 0 { 16 } else { 32 };
        let lamps: String = (0..bits).rev().map(|bit| if word >> bit & 1 == 1 { '●' } else { '·' }).collect();
        line(format!("{name} {lamps}"), theme::PLAIN)
    };
    let mut lines = vec![lamps("LEDs", io.leds), lamps("keys", io.keys)];
    let unread = &timeline.unread(shown)[..timeline.unread(shown).len().min(size.width.into())];
    if !unread.is_empty() {
        lines.push(line(format!("unread: {}", String::from_utf8_lossy(unread)), theme::FAINT));
    }
    let rows = usize::from(size.height).saturating_sub(lines.len());
    let is_shown = |line: u8| usize::from(line) == shown || line == ERROR_LINE && shown == 0;
    let newest_first = timeline.output().iter().rev().filter(|written| is_shown(written.line));
    let mut tail: Vec<u8> = newest_first.take(4 * rows * usize::from(size.width)).map(|it| it.byte).collect();
    tail.reverse();
    let tail = String::from_utf8_lossy(&tail);
    let text: Lines = tail.lines().flat_map(|text| wrapped(line(text, theme::TITLE), size.width)).collect();
    lines.extend_from_slice(&text[text.len().saturating_sub(rows)..]);
    let name = if shown == 0 { "console".into() } else { format!("line {shown}") };
    (format!("{name}: t types, k sets keys"), lines)
}
