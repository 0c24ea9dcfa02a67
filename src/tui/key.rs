//! A key that was pressed, on a terminal or on a page.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Char(char),
    Control(char),
    Enter,
    Esc,
    Backspace,
    Delete,
    Left,
    Right,
    Up,
    Down,
    Home,
    End,
    PageUp,
    PageDown,
    Tab,
    BackTab,
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Char(' ') => write!(f, "Space"),
            Self::Char(c) => write!(f, "{c}"),
            Self::PageUp => write!(f, "PgUp"),
            Self::PageDown => write!(f, "PgDown"),
            Self::BackTab => write!(f, "Shift-Tab"),
            named => write!(f, "{named:?}"),
        }
    }
}
