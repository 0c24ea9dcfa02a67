//! The line above the panes, and those below them.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Paragraph, Widget};

use super::lines::{Lines, line, span, wrapped};
use super::picture::Picture;
use crate::debugger::{Obstacle, Progress};
use crate::text::grouped;
use crate::tui::tab::Tab;
use crate::tui::theme;

/// With a status of one line.
pub const HEIGHT: u16 = 4;
const MAX_STATUS_LINES: usize = 4;
const HINTS: &str = "s step  S back  i instruction  r reduction  c continue  :command  ? help  q quit";

pub fn mode(picture: &Picture) -> &'static str {
    if picture.view.reducing() { "reduction mode" } else { "normal mode" }
}

pub fn header(picture: &Picture, area: Rect, buffer: &mut Buffer) {
    let mode = mode(picture);
    let mut tabs = Line::default();
    for (tab, number) in Tab::ALL.into_iter().zip(1..) {
        let name = match tab {
            Tab::Datapath => "datapath",
            Tab::Model => picture.system.build.program.view_name,
            Tab::Rom => "ROM",
            Tab::Memory => "memory",
        };
        let style = if tab == picture.app.tab { theme::CURRENT } else { theme::PLAIN };
        tabs.push_span(span(format!(" {number} {name} "), style));
    }
    tabs.right_aligned().render(area, buffer);
    line(format!("cycle {}  {mode} ", grouped(picture.measures.cycles.total)), theme::TITLE)
        .render(area, buffer);
}

/// What is going on, what a command said, or why the machine cannot go on, and whether that is bad news.
pub fn news(picture: &Picture) -> (String, bool) {
    let (app, (message, bad)) = (picture.app, &picture.app.message);
    match (app.activity(), picture.scene.next) {
        (Some(activity), _) => (activity, false),
        (_, Err(Obstacle::Waiting)) if !bad => {
            ("the program waits for console input: type a line; Ctrl-D ends the input".into(), false)
        }
        (_, Err(Obstacle::Ended(ending))) if message.is_empty() => {
            let text = app.debugger.explain(&Progress::Ended(ending)).unwrap_or_default();
            (text.replace("\n ", ","), picture.system.failure(ending).is_some())
        }
        _ => (message.clone(), *bad),
    }
}

pub fn status(picture: &Picture, width: u16) -> Lines {
    let (text, bad) = news(picture);
    let shown: String = text.chars().take(MAX_STATUS_LINES * usize::from(width)).collect();
    let mut lines = wrapped(line(shown, if bad { theme::ALERT } else { theme::TITLE }), width);
    lines.truncate(MAX_STATUS_LINES);
    lines
}

/// The cycles by category: in full if there is room, or else in percent, or else only those that have any.
fn split(picture: &Picture, width: u16) -> Line<'static> {
    let cycles = &picture.measures.cycles;
    let joined = |figure: &dyn Fn(u64) -> String, least: u64| {
        let shown = cycles.by_category.iter().filter(|(_, count)| **count >= least);
        let parts = shown.map(|(name, &count)| format!("{name} {}", figure(count)));
        line(parts.collect::<Vec<_>>().join("  "), theme::PLAIN)
    };
    let share = |count| format!("{:.0}%", 100.0 * count as f64 / cycles.total.max(1) as f64);
    let mut whole = [joined(&grouped, 0), joined(&share, 0)].into_iter();
    whole.find(|line| line.width() <= width.into()).unwrap_or_else(|| joined(&share, 1))
}

/// Returns where the cursor goes, if the command line is open.
pub fn footer(picture: &Picture, status: Lines, area: Rect, buffer: &mut Buffer) -> Option<Position> {
    let prompt = &picture.app.prompt;
    // The end of a long line stays in sight.
    let mut typed = format!(":{}", prompt.before);
    while typed.len() > 1 && line(&typed, theme::PLAIN).width() >= area.width.into() {
        typed.remove(0);
    }
    let last = if prompt.open {
        line(format!("{typed}{}", prompt.after), theme::PLAIN)
    } else {
        line(HINTS, theme::FAINT)
    };
    Paragraph::new([vec![split(picture, area.width)], status, vec![last]].concat()).render(area, buffer);
    let column = line(&typed, theme::PLAIN).width() as u16;
    (prompt.open && !area.is_empty())
        .then(|| Position::new(area.x + column.min(area.width - 1), area.bottom() - 1))
}
