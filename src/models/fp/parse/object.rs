//! Objects.

use super::{Parser, Stage, is_in_name};
use crate::models::fp::syntax::{Atom, Object, Piece};
use crate::text::Result;

/// Reading and printing one take time in the square of this.
const MAX_DIGITS: usize = 30_000;

impl Parser<'_> {
    /// `None` if it is bottom, or holds bottom at any depth.
    pub(super) fn object(&mut self) -> Result<Option<Object>> {
        let mut pieces = Object::new();
        let mut closings: Vec<&str> = Vec::new();
        let mut has_bottom = false;
        loop {
            if let Stage::Argument(open) = &mut self.stage {
                *open = closings.len();
            }
            if let Some(closing) = self.opening() {
                closings.push(closing);
                pieces.push(Piece::Open);
                continue;
            }
            if closings.pop_if(|closing| self.eat(closing)).is_some() {
                pieces.push(Piece::Close);
            } else if self.eat("?") {
                has_bottom = true;
            } else {
                pieces.push(Piece::Atom(self.atom(closings.last().copied())?));
            }
            if closings.is_empty() {
                return Ok(if has_bottom { None } else { Some(pieces) });
            }
            self.eat(",");
        }
    }

    /// Takes the bracket that opens a sequence, and returns the one that will close it.
    fn opening(&mut self) -> Option<&'static str> {
        if self.eat("<") {
            Some(">")
        } else if self.eat("(") {
            Some(")")
        } else {
            None
        }
    }

    /// Takes a sign, if it touches a digit.
    fn eat_sign(&mut self) -> bool {
        let is_there = self.rest().strip_prefix(['+', '-']).is_some_and(starts_with_digit);
        self.at += usize::from(is_there);
        is_there
    }

    fn atom(&mut self, closing: Option<&str>) -> Result<Atom> {
        let rest = self.ahead();
        let start = self.at;
        if rest.starts_with('"') {
            return Ok(Atom::Symbol(self.quoted()?.into()));
        }
        if !self.eat_sign() && !rest.starts_with(is_in_name) {
            let wanted = closing.map_or("an object".into(), |closing| format!("an object or `{closing}`"));
            return Err(self.unexpected(&wanted));
        }
        let word = self.take_while(is_in_name);
        let is_numeric = starts_with_digit(word.trim_start_matches('.'));
        if is_numeric && word.ends_with(['e', 'E']) && self.eat_sign() {
            self.take_while(is_in_name);
        }
        let span = self.since(start);
        let text = span.text();
        if word.bytes().all(|byte| byte.is_ascii_digit()) {
            if word.len() > MAX_DIGITS {
                return Err(span.error("an integer can be written with at most 30,000 digits"));
            }
            return Ok(Atom::Integer { is_negative: text.starts_with('-'), digits: word.into() });
        }
        if is_numeric && let Ok(real) = text.parse::<f64>() {
            if !real.is_finite() {
                return Err(span.error("this number is too large for a real"));
            }
            return Ok(Atom::Real(real));
        }
        // A symbol may start with a digit, but `1.2.3` is a mistake.
        if text != word || word.starts_with('.') || is_numeric && word.contains('.') {
            return Err(span.error(format!("`{text}` is neither a number nor a symbol")));
        }
        Ok(if word == "T" || word == "F" { Atom::Truth(word == "T") } else { Atom::Symbol(word.into()) })
    }
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}
