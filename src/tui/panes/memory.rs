//! Memory, a cell to a row, with its tags decoded.

use ratatui::layout::Size;
use ratatui::text::Line;

use super::lines::{Lines, line, span};
use super::picture::Picture;
use crate::arch::Word;
use crate::machine::registers::Register;
use crate::models::Detail;
use crate::tui::tab::Tab;
use crate::tui::theme;

pub fn pane(picture: &Picture, size: Size) -> (String, Lines) {
    let machine = &picture.system.machine;
    let model = picture.system.model();
    let width = picture.view.width();
    let accessed = picture
        .scene
        .next
        .ok()
        .filter(|step| machine.hardware.word(step.at).uses_memory())
        .map(|step| step.address);
    let written = picture.scene.last.and_then(|step| step.overwrote).map(|(address, _)| address);
    let busy = accessed
        .into_iter()
        .chain(written)
        .chain([Register::MAR, Register::R0].map(|it| picture.register(it)));
    let centre =
        busy.into_iter().find(|&address| picture.view.cell(address).is_some()).unwrap_or(width.ram_base());
    let first =
        picture.app.memory.unwrap_or((centre - Word::from(size.height / 3) * 2).max(width.ram_base()));
    let first =
        (first & !1).saturating_add_signed(2 * picture.scroll(Tab::Memory) as i32).min(width.mask() - 1);
    let digits = picture.hex(0).len();
    let room = (usize::from(size.width).saturating_sub(digits + 1) / 2).saturating_sub(digits + 2).min(16);
    let half = |address: Word| {
        let word = machine.peek(address)?;
        let (star, style) = match Some(address) {
            here if here == written => ("*", theme::CHANGED),
            here if here == accessed => ("◀", theme::LIT),
            _ => (" ", theme::PLAIN),
        };
        Some([
            span(picture.hex(word) + star, style),
            span(format!("{:room$.room$} ", model.show(word, Detail::Tag, picture.view)), theme::PLAIN),
        ])
    };
    let row = |address: Word| match half(address) {
        Some(left) => {
            let name = model.name(address).map(|name| span(name, theme::TITLE));
            let halves = left.into_iter().chain(half(address + 1).into_iter().flatten());
            [span(picture.hex(address) + " ", theme::FAINT)]
                .into_iter()
                .chain(halves)
                .chain(name)
                .collect::<Line>()
        }
        None => line(picture.hex(address) + " no memory", theme::FAINT),
    };
    let title = if picture.app.memory.is_some() { "memory; :memory follows again" } else { "memory" };
    (title.into(), (first..width.mask()).step_by(2).take(size.height.into()).map(row).collect())
}
