//! All that the panes draw from.

use ratatui::text::Span;

use super::lines::span;
use crate::arch::Word;
use crate::debugger::Scene;
use crate::machine::View;
use crate::machine::registers::Register;
use crate::system::{Measures, System};
use crate::tui::app::App;
use crate::tui::tab::Tab;
use crate::tui::theme;

pub struct Picture<'a> {
    pub app: &'a App,
    pub scene: &'a Scene,
    pub system: &'a System,
    pub view: View<'a>,
    pub measures: Measures,
}

impl<'a> Picture<'a> {
    pub fn new(app: &'a App, scene: &'a Scene) -> Self {
        let system = &app.debugger.timeline.system;
        Self { app, scene, system, view: system.view(), measures: system.measures() }
    }

    pub fn hex(&self, word: Word) -> String {
        self.system.settings.width().hex(word)
    }

    pub fn register(&self, register: Register) -> Word {
        self.view.state.registers[register]
    }

    /// A register's value, with a star if the last move changed it.
    pub fn marked(&self, register: Register) -> Span<'static> {
        let value = self.register(register);
        if self.app.before.registers[register] == value {
            span(format!("{} ", self.hex(value)), theme::PLAIN)
        } else {
            span(format!("{}*", self.hex(value)), theme::CHANGED)
        }
    }

    /// The arrow keys scroll the first pane of the view that is chosen.
    pub fn scroll(&self, tab: Tab) -> isize {
        if self.app.tab == tab { self.app.scroll } else { 0 }
    }
}
