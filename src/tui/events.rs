//! Shows the debugger on a terminal, and gives it the keys.

use std::io;
use std::time::Duration;

use crossterm::event::{self, Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};
use ratatui::DefaultTerminal;

use super::app::App;
use super::key::Key;
use super::{layout, terminal};
use crate::debugger::Debugger;

const IDLE: Duration = Duration::from_secs(60);

pub fn run(debugger: Debugger) -> io::Result<()> {
    let colour = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    terminal::borrow(|terminal| event_loop(terminal, &mut App::new(debugger, colour)))
}

fn event_loop(terminal: &mut DefaultTerminal, app: &mut App) -> io::Result<()> {
    while !app.done {
        terminal.draw(|frame| layout::draw(app, frame))?;
        let mut patience = app.patience().unwrap_or(IDLE);
        // Keys that came together are all taken before the next picture.
        while !app.done && event::poll(patience)? {
            if let Event::Key(event) = event::read()?
                && let Some(key) = pressed(event)
            {
                app.press(key);
            }
            patience = Duration::ZERO;
        }
        app.work();
    }
    Ok(())
}

pub(super) fn pressed(event: KeyEvent) -> Option<Key> {
    if event.kind == KeyEventKind::Release {
        return None;
    }
    Some(match event.code {
        // Windows reports AltGr as Ctrl and Alt.
        KeyCode::Char(c) if event.modifiers - KeyModifiers::SHIFT == KeyModifiers::CONTROL => Key::Control(c),
        KeyCode::Char(c) => Key::Char(c),
        KeyCode::Enter => Key::Enter,
        KeyCode::Esc => Key::Esc,
        KeyCode::Backspace => Key::Backspace,
        KeyCode::Delete => Key::Delete,
        KeyCode::Left => Key::Left,
        KeyCode::Right => Key::Right,
        KeyCode::Up => Key::Up,
        KeyCode::Down => Key::Down,
        KeyCode::Home => Key::Home,
        KeyCode::End => Key::End,
        KeyCode::PageUp => Key::PageUp,
        KeyCode::PageDown => Key::PageDown,
        KeyCode::Tab => Key::Tab,
        KeyCode::BackTab => Key::BackTab,
        _ => return None,
    })
}
