//! The `:` line.

use super::key::Key;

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
    pub fn press(&mut self, key: Key) -> Option<String> {
        match key {
            Key::Enter => return Some(self.enter()),
            Key::Control('d') if self.before == "input " => {
                self.start("eof");
                return Some(self.enter());
            }
            Key::Esc | Key::Control('c') => self.open = false,
            Key::Backspace | Key::Control('h') => {
                self.open = self.before.pop().is_some() || !self.after.is_empty()
            }
            Key::Delete => _ = self.take_next(),
            Key::Left => self.before.pop().into_iter().for_each(|c| self.after.insert(0, c)),
            Key::Right => self.take_next().into_iter().for_each(|c| self.before.push(c)),
            Key::Home | Key::Control('a') => self.after.insert_str(0, &std::mem::take(&mut self.before)),
            Key::End | Key::Control('e') => self.before += &std::mem::take(&mut self.after),
            Key::Control('u') => self.before.clear(),
            Key::Up => self.recall(self.history.len().min(self.recalled + 1)),
            Key::Down => self.recall(self.recalled.saturating_sub(1)),
            Key::Char(c) => self.before.push(c),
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
