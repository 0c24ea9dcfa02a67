//! Every register.

use ratatui::layout::Size;

use super::lines::{Lines, span};
use super::picture::Picture;
use crate::machine::registers::Register;
use crate::tui::theme;

pub fn pane(picture: &Picture, size: Size) -> (String, Lines) {
    let digits = picture.hex(0).len();
    let across = (usize::from(size.width) / (digits + 8)).clamp(1, 8);
    let entry = |&register: &Register| {
        [
            span(format!("{:>5} ", register.name()), theme::FAINT),
            picture.marked(register),
            span(" ", theme::PLAIN),
        ]
    };
    let all: Vec<Register> = Register::all().collect();
    let flags: String = picture.view.state.flags.iter_names().map(|(name, _)| name).collect();
    let title = format!("registers; flags set: {}", if flags.is_empty() { "none" } else { &flags });
    (title, all.chunks(across).map(|row| row.iter().flat_map(entry).collect()).collect())
}
