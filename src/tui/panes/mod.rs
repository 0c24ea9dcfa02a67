//! One file for each pane. A pane turns a picture of the machine into a title and lines.

pub mod bars;
mod console;
pub mod datapath;
mod expression;
mod heap;
mod memory;
mod microcode;
pub mod popup;
mod registers;
mod rom;
mod stack;
mod tree;

use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Borders, Paragraph, Widget};
use unicode_width::UnicodeWidthChar;

use super::app::App;
use super::theme;
use crate::arch::Word;
use crate::debugger::Scene;
use crate::machine::registers::Register;
use crate::system::{Measures, System, View};
use crate::text::printable;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Microcode,
    Datapath,
    Stack,
    Term,
    Graph,
    Rom,
    Registers,
    Memory,
    Heap,
    Console,
}

/// The pane that the arrow keys scroll, in each view.
const SCROLLED: [Pane; 4] = [Pane::Microcode, Pane::Graph, Pane::Rom, Pane::Memory];

pub struct Picture<'a> {
    app: &'a App,
    scene: &'a Scene,
    system: &'a System,
    view: View<'a>,
    measures: Measures,
}

type Lines = Vec<Line<'static>>;

impl<'a> Picture<'a> {
    pub fn new(app: &'a App, scene: &'a Scene) -> Self {
        let system = &app.debugger.timeline.system;
        Self { app, scene, system, view: system.view(), measures: system.measures() }
    }

    fn hex(&self, word: Word) -> String {
        self.system.settings.width.hex(word)
    }

    fn register(&self, register: Register) -> Word {
        self.view.state.registers[register]
    }

    /// A register's value, with a star if the last move changed it.
    fn marked(&self, register: Register) -> Span<'static> {
        let value = self.register(register);
        match self.app.before.registers[register] == value {
            true => span(format!("{} ", self.hex(value)), theme::PLAIN),
            false => span(format!("{}*", self.hex(value)), theme::CHANGED),
        }
    }

    fn scroll(&self, pane: Pane) -> isize {
        if SCROLLED[self.app.view] == pane { self.app.scroll } else { 0 }
    }
}

/// All text goes through here, so that none of the user's can drive the terminal.
fn span(text: impl AsRef<str>, style: Style) -> Span<'static> {
    Span::styled(printable(&text.as_ref().replace('\t', "    ")), style)
}

fn line(text: impl AsRef<str>, style: Style) -> Line<'static> {
    span(text, style).into()
}

/// Breaks a line into lines of a width.
fn wrapped(whole: Line, width: u16) -> Lines {
    let (mut lines, mut used) = (vec![Line::default()], 0);
    for part in whole.spans {
        for word in part.content.split_inclusive(' ') {
            let needed: usize = word.trim_end().chars().filter_map(UnicodeWidthChar::width).sum();
            let mut breaks = used + needed > width.into() && needed < usize::from(width / 2);
            for c in word.chars() {
                let columns = c.width().unwrap_or(0);
                if std::mem::take(&mut breaks) || c != ' ' && used + columns > width.into() {
                    lines.push(Line::default());
                    used = 0;
                }
                used += columns;
                lines
                    .last_mut()
                    .into_iter()
                    .for_each(|last| last.push_span(Span::styled(c.to_string(), part.style)));
            }
        }
    }
    lines
}

/// The first of `rows` lines out of `count`, such that `current` is a third of the way down.
fn first_shown(current: usize, scroll: isize, rows: usize, count: usize) -> usize {
    current.saturating_sub(rows / 3).saturating_add_signed(scroll).min(count.saturating_sub(rows))
}

/// The margin of a line of source.
fn gutter(current: bool, breakpoint: bool) -> Span<'static> {
    span(format!("{}{}", if breakpoint { '●' } else { ' ' }, if current { '▶' } else { ' ' }), theme::ALERT)
}

pub fn draw(pane: Pane, picture: &Picture, area: Rect, buffer: &mut Buffer) {
    let size = Size::new(area.width, area.height.saturating_sub(1));
    let (title, lines) = match pane {
        _ if area.is_empty() => return,
        Pane::Datapath => return Paragraph::new(datapath::lines(picture)).render(area, buffer),
        Pane::Microcode => microcode::pane(picture, size),
        Pane::Stack => stack::pane(picture, size),
        Pane::Term => expression::term_pane(picture, size),
        Pane::Graph => expression::graph_pane(picture, size),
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
