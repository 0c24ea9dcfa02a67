//! One file for each pane. A pane turns a picture of the machine into a title and lines.

pub mod bars;
mod console;
pub mod datapath;
mod heap;
mod lines;
mod memory;
mod microcode;
mod model;
mod picture;
pub mod popup;
mod registers;
mod rom;
mod stack;

use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};
use ratatui::text::Line;
use ratatui::widgets::{Block, Borders, Paragraph, Widget};

pub use picture::Picture;

use super::theme;
use lines::span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Microcode,
    Datapath,
    Stack,
    /// The model's state in a few lines, and in full.
    Summary,
    Model,
    Rom,
    Registers,
    Memory,
    Heap,
    Console,
}

pub fn draw(pane: Pane, picture: &Picture, area: Rect, buffer: &mut Buffer) {
    let size = Size::new(area.width, area.height.saturating_sub(1));
    let (title, lines) = match pane {
        _ if area.is_empty() => return,
        Pane::Datapath => return Paragraph::new(datapath::lines(picture)).render(area, buffer),
        Pane::Microcode => microcode::pane(picture, size),
        Pane::Stack => stack::pane(picture, size),
        Pane::Summary => model::summary_pane(picture, size),
        Pane::Model => model::pane(picture, size),
        Pane::Rom => rom::pane(picture, size),
        Pane::Registers => registers::pane(picture, size),
        Pane::Memory => memory::pane(picture, size),
        Pane::Heap => heap::pane(picture, size),
        Pane::Console => console::pane(picture, size),
    };
    let title = Line::from(vec![span("─", theme::FAINT), span(format!(" {title} "), theme::TITLE.not_dim())]);
    Paragraph::new(lines)
        .block(Block::new().borders(Borders::TOP).border_style(theme::FAINT).title(title))
        .render(area, buffer);
}
