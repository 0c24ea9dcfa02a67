//! One file for each pane. A pane turns a picture of the machine into a title and lines.

pub mod bars;
mod console;
pub mod datapath;
mod heap;
pub mod lines;
mod memory;
mod microcode;
mod model;
mod picture;
pub mod popup;
mod registers;
mod rom;
mod stack;
pub mod wires;

use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};
use ratatui::text::Line;
use ratatui::widgets::{Block, Borders, Paragraph, Widget};
use serde::{Deserialize, Serialize};

pub use picture::Picture;

use super::theme;
use lines::{Lines, span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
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

/// Its title, and the lines that fit in a size.
pub fn contents(pane: Pane, picture: &Picture, size: Size) -> (String, Lines) {
    match pane {
        Pane::Datapath => ("datapath".into(), datapath::lines(picture)),
        Pane::Microcode => microcode::pane(picture, size),
        Pane::Stack => stack::pane(picture, size),
        Pane::Summary => model::summary_pane(picture, size),
        Pane::Model => model::pane(picture, size),
        Pane::Rom => rom::pane(picture, size),
        Pane::Registers => registers::pane(picture, size),
        Pane::Memory => memory::pane(picture, size),
        Pane::Heap => heap::pane(picture, size),
        Pane::Console => console::pane(picture, size),
    }
}

pub fn draw(pane: Pane, picture: &Picture, area: Rect, buffer: &mut Buffer) {
    if area.is_empty() {
        return;
    }
    let (title, lines) = contents(pane, picture, Size::new(area.width, area.height - 1));
    // The drawing has its own frame.
    if pane == Pane::Datapath {
        return Paragraph::new(lines).render(area, buffer);
    }
    let title = Line::from(vec![span("─", theme::FAINT), span(format!(" {title} "), theme::TITLE.not_dim())]);
    Paragraph::new(lines)
        .block(Block::new().borders(Borders::TOP).border_style(theme::FAINT).title(title))
        .render(area, buffer);
}
