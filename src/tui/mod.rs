//! The debugger's screen.

mod app;
mod keys;
mod layout;
mod panes;
mod prompt;
mod tab;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;

use std::io;
use std::time::Duration;

use crossterm::event::{self, Event};
use ratatui::DefaultTerminal;

use crate::debugger::Debugger;
use app::App;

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
            if let Event::Key(key) = event::read()? {
                app.press(key);
            }
            patience = Duration::ZERO;
        }
        app.work();
    }
    Ok(())
}
