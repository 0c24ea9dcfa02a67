//! The LEDs, the keys and the console.

use ratatui::layout::Size;

use super::lines::{Lines, line, wrapped};
use super::picture::Picture;
use crate::arch::Word;
use crate::tui::theme;

pub fn pane(picture: &Picture, size: Size) -> (String, Lines) {
    let (timeline, io) = (&picture.app.debugger.timeline, &picture.view.state.io);
    let lamps = |name: &str, word: Word| {
        let bits = if word >> 16 == 0 { 16 } else { 32 };
        let lamps: String = (0..bits).rev().map(|bit| if word >> bit & 1 == 1 { '●' } else { '·' }).collect();
        line(format!("{name} {lamps}"), theme::PLAIN)
    };
    let mut lines = vec![lamps("LEDs", io.leds), lamps("keys", io.keys)];
    let unread = &timeline.unread()[..timeline.unread().len().min(size.width.into())];
    if !unread.is_empty() {
        lines.push(line(format!("unread: {}", String::from_utf8_lossy(unread)), theme::FAINT));
    }
    let rows = usize::from(size.height).saturating_sub(lines.len());
    let output = timeline.output();
    let tail = &output[output.len().saturating_sub(4 * rows * usize::from(size.width))..];
    let tail: Vec<u8> = tail.iter().map(|written| written.byte).collect();
    let tail = String::from_utf8_lossy(&tail);
    let text: Lines = tail.lines().flat_map(|text| wrapped(line(text, theme::TITLE), size.width)).collect();
    lines.extend_from_slice(&text[text.len().saturating_sub(rows)..]);
    ("console: t types, k sets keys".into(), lines)
}
