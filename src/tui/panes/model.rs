//! The model's own state, drawn from its description.

use ratatui::layout::Size;
use ratatui::style::Style;
use ratatui::text::Line;

use super::lines::{Lines, line, span, wrapped};
use super::picture::Picture;
use super::rom;
use crate::models::{Row, Summary, Tone, Tree};
use crate::tui::tab::Tab;
use crate::tui::theme;

fn style(tone: Tone) -> Style {
    match tone {
        Tone::Plain => theme::PLAIN,
        Tone::Faint => theme::FAINT,
        Tone::Name => theme::TITLE,
        Tone::Operand => theme::LIT,
        Tone::Current => theme::CURRENT,
    }
}

fn styled(row: &Row) -> Line<'static> {
    row.iter().map(|piece| span(&piece.text, style(piece.tone))).collect()
}

fn summary(picture: &Picture, size: Size) -> Summary {
    picture.scene.follower.summary(picture.view, usize::from(size.width) * usize::from(size.height))
}

/// As much of the text as fits, and the context under it.
fn paragraph(text: &Row, context: Option<String>, size: Size) -> Lines {
    let mut lines = wrapped(styled(text), size.width);
    lines.truncate(size.height.into());
    lines.extend(context.map(|context| line(context, theme::FAINT)));
    lines
}

/// With nothing to sum up, it shows the instructions.
pub fn summary_pane(picture: &Picture, size: Size) -> (String, Lines) {
    match summary(picture, size) {
        Summary::State { title, text, context } => (title, paragraph(&text, context, size)),
        Summary::Absent { .. } => rom::pane(picture, size),
    }
}

pub fn pane(picture: &Picture, size: Size) -> (String, Lines) {
    let top = Size::new(size.width, (size.height / 5).max(1));
    let (title, mut lines) = match summary(picture, top) {
        Summary::State { title, text, context } => (title, paragraph(&text, context, top)),
        Summary::Absent { title, reason } => {
            return (title.into(), wrapped(line(reason, theme::FAINT), size.width));
        }
    };
    lines.push(Line::default());
    // Scrolling down opens more of the trees.
    let scroll = picture.scroll(Tab::Model).max(0).unsigned_abs();
    let rows = usize::from(size.height).saturating_sub(lines.len()) + scroll;
    let mut drawn = Lines::new();
    for tree in picture.scene.follower.trees(picture.view, rows) {
        draw(&tree, "", "", &mut drawn);
    }
    lines.extend(drawn.into_iter().skip(scroll));
    (title, lines)
}

/// `branch` stands before the tree's own row, and `indent` before its children's.
fn draw(tree: &Tree, branch: &str, indent: &str, lines: &mut Lines) {
    let mut row = styled(&tree.row);
    row.spans.insert(0, span(branch, theme::FAINT));
    lines.push(row);
    for (number, child) in tree.children.iter().enumerate() {
        if number + 1 < tree.children.len() {
            draw(child, &format!("{indent}├─"), &format!("{indent}│ "), lines);
        } else {
            draw(child, &format!("{indent}└─"), &format!("{indent}  "), lines);
        }
    }
}
