//! The help, and answers that are too long for the status line.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Block, Clear, Paragraph, Widget};

use super::lines::{Lines, line, span, wrapped};
use crate::debugger::command::USAGE;
use crate::tui::app::{App, Popup};
use crate::tui::keys;
use crate::tui::theme;

const MAX_WIDTH: u16 = 100;

fn help() -> Lines {
    let entry = |what: &str, effect: &str| {
        Line::from(vec![span(format!("{what:<19}"), theme::TITLE), span(effect, theme::PLAIN)])
    };
    let keys = keys::available().map(|binding| entry(&binding.keys(), binding.1));
    let commands = USAGE.iter().map(|(usage, effect)| entry(&format!(":{usage}"), effect));
    let legend = "Heavy lines are the buses of the next step. A star marks what the last move changed.";
    keys.chain([Line::default()])
        .chain(commands)
        .chain([Line::default(), line(legend, theme::PLAIN)])
        .collect()
}

pub fn contents(popup: &Popup) -> Lines {
    match popup {
        Popup::Help => help(),
        Popup::Text(text) => text.lines().map(|text| line(text, theme::PLAIN)).collect(),
    }
}

/// Returns how far the pop-up is scrolled, once that is kept within its text.
pub fn draw(app: &App, screen: Rect, buffer: &mut Buffer) -> usize {
    let Some(lines) = app.popup.as_ref().map(contents) else { return 0 };
    let width = screen.width.min(MAX_WIDTH);
    let lines: Lines = lines.into_iter().flat_map(|line| wrapped(line, width.saturating_sub(2))).collect();
    let height = (lines.len() + 2).min(screen.height.into()) as u16;
    let hidden = lines.len().saturating_sub(height.saturating_sub(2).into());
    let scroll = app.popup_scroll.min(hidden);
    let hint = if hidden > 0 { " Down and Up scroll; any other key closes " } else { " any key closes " };
    let area = screen.centered(Constraint::Length(width), Constraint::Length(height));
    Clear.render(area, buffer);
    Paragraph::new(lines[scroll..].to_vec()).block(Block::bordered().title_bottom(hint)).render(area, buffer);
    scroll
}
