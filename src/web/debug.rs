//! The terminal's debugger, driven by the page.

use std::path::Path;

use serde::Deserialize;

use super::job::Job;
use super::screen::{Screen, Wanted};
use crate::debugger::{Debugger, Origin};
use crate::machine::devices::Blocks;
use crate::text::Result;
use crate::tui::app::App;
use crate::tui::key::Key;

#[derive(Deserialize)]
#[serde(tag = "do", rename_all = "lowercase")]
pub enum Request {
    /// By its name in a `KeyboardEvent`.
    Key {
        key: String,
    },
    Command {
        line: String,
    },
    /// The command line was closed, and nothing entered.
    Cancel,
    Work,
    Screen {
        panes: Vec<Wanted>,
    },
}

pub fn load(job: &Job, input: Option<&str>) -> Result<App> {
    let mut debugger = Debugger::new(Origin {
        file: job.file.clone(),
        expression: job.expression.clone(),
        arguments: job.arguments.clone(),
        settings: job.settings()?,
        blocks: Blocks::default(),
        boot: false,
    })?;
    if let Some(input) = input {
        debugger.supply(0, input.as_bytes());
        debugger.supply(0, &[]);
    }
    Ok(App::new(debugger, true))
}

pub fn resume(file: &Path) -> Result<App> {
    Ok(App::new(Debugger::resume(file)?, true))
}

pub fn answer(app: &mut App, request: Request) -> Option<Screen> {
    match request {
        Request::Key { key } => app.press(named(&key)?),
        Request::Command { line } => {
            app.close_prompt(Some(line));
            app.work();
        }
        Request::Cancel => app.close_prompt(None),
        Request::Work => app.work(),
        Request::Screen { panes } => return Some(Screen::take(app, &panes)),
    }
    // A page is left by closing it.
    app.done = false;
    None
}

fn named(name: &str) -> Option<Key> {
    Some(match name {
        "ArrowLeft" => Key::Left,
        "ArrowRight" => Key::Right,
        "ArrowUp" => Key::Up,
        "ArrowDown" => Key::Down,
        "PageUp" => Key::PageUp,
        "PageDown" => Key::PageDown,
        "Escape" => Key::Esc,
        _ => Key::Char(name.parse().ok()?),
    })
}
