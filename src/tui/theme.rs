//! Styles. None sets a background, each colour reads on light and dark, and none tells anything by
//! colour alone.

use ratatui::style::{Color, Modifier, Style};

pub const PLAIN: Style = Style::new();
pub const FAINT: Style = Style::new().add_modifier(Modifier::DIM);
pub const TITLE: Style = Style::new().add_modifier(Modifier::BOLD);
/// What the next step uses.
pub const LIT: Style = TITLE.fg(Color::Magenta);
/// What the last move changed.
pub const CHANGED: Style = TITLE.fg(Color::Green);
pub const ALERT: Style = TITLE.fg(Color::Red);
/// The current line, and the redex.
pub const CURRENT: Style = Style::new().add_modifier(Modifier::REVERSED);
