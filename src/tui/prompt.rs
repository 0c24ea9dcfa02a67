//! The `:` line.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

#[derive(Default)]
pub struct Prompt {
    pub open: bool,
    /// The text on each side of the cursor.
    pub before: String,
    pub after: String,
    history: Vec<String>,
    /// How many lines back in the history the text is from.
    recalled: usize,
}

impl Prompt {
    pub fn start(&mut self, text: &str) {
        (self.open, self.before, self.after, self.recalled) = (true, text.into(), String::new(), 0);
    }

    /// Returns the line, once it is entered.
    pub fn press(&mut self, key: KeyEvent) -> Option<String> {
        let control = key.modifiers == KeyModifiers::CONTROL;
        match (key.code, control) {
            (KeyCode::Enter, _) => return Some(self.enter()),
            (KeyCode::Char('d'), true) if self.before == "input " => {
                self.start("eof");
                return Some(self.enter());
            }
            (KeyCode::Esc, _) | (KeyCode::Char('c'), true) => self.open = false,
            (KeyCode::Backspace, _) | (KeyCode::Char('h'), true) => {
                self.open = self.before.pop().is_some() || !self.after.is_empty()
            }
            (KeyCode::Delete, _) => _ = self.take_next(),
            (KeyCode::Left, _) => self.before.pop().into_iter().for_each(|c| self.after.insert(0, c)),
            (KeyCode::Right, _) => self.take_next().into_iter().for_each(|c| self.before.push(c)),
            (KeyCode::Home, _) | (KeyCode::Char('a'), true) => {
                self.after.insert_str(0, &std::mem::take(&mut self.before))
            }
            (KeyCode::End, _) | (KeyCode::Char('e'), true) => self.before += &std::mem::take(&mut self.after),
            (KeyCode::Char('u'), true) => self.before.clear(),
            (KeyCode::Up, _) => self.recall(self.history.len().min(self.recalled + 1)),
            (KeyCode::Down, _) => self.recall(self.recalled.saturating_sub(1)),
            (KeyCode::Char(c), false) => self.before.push(c),
            _ => {}
        }
        None
    }

    fn take_next(&mut self) -> Option<char> {
        (!self.after.is_empty()).then(|| self.after.remove(0))
    }

    fn recall(&mut self, back: usize) {
        self.start(&self.history.get(self.history.len() - back).cloned().unwrap_or_default());
        self.recalled = back;
    }

    fn enter(&mut self) -> String {
        let line = format!("{}{}", self.before, self.after);
        self.open = false;
        if !line.trim().is_empty() && self.history.last() != Some(&line) {
            self.history.push(line.clone());
        }
        line
    }
}
