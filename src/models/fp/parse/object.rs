//! Objects.

use super::{Parser, is_in_name};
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
            if self.eat("<") {
                closings.push(">");
                pieces.push(Piece::Open);
            } else if self.eat("(") {
                closings.push(")");
                pieces.push(Piece::Open);
            } else if closings.pop_if(|closing| self.eat(closing)).is_some() {
                pieces.push(Piece::Close);
            } else if self.eat("?") {
                has_bottom = true;
            } else {
                pieces.push(Piece::Atom(self.atom(closings.last().copied())?));
            }
            if closings.is_empty() {
                return Ok(if has_bottom { None } else { Some(pieces) });
            }
            if has_bottom || pieces.last() != Some(&Piece::Open) {
                self.eat(",");
            }
        }
    }

    fn atom(&mut self, closing: Option<&str>) -> Result<Atom> {
        let rest = self.ahead();
        let start = self.at;
        if rest.starts_with('"') {
            return Ok(Atom::Symbol(self.quoted()?.into()));
        }
        let unsigned =
            rest.strip_prefix(['+', '-']).filter(|digits| digits.starts_with(|c: char| c.is_ascii_digit()));
        if unsigned.is_none() && !rest.starts_with(is_in_name) {
            return Err(self.unexpected(
                &closing.map_or("an object".into(), |closing| format!("an object or `{closing}`")),
            ));
        }
        self.at += usize::from(unsigned.is_some());
        let word = self.take_while(is_in_name);
        let is_numeric = word.trim_start_matches('.').starts_with(|c: char| c.is_ascii_digit());
        let exponent = self
            .rest()
            .strip_prefix(['+', '-'])
            .filter(|digits| digits.starts_with(|c: char| c.is_ascii_digit()));
        if is_numeric && word.ends_with(['e', 'E']) && exponent.is_some() {
            self.at += 1;
            self.take_while(is_in_name);
        }
        let span = self.since(start);
        let text = span.text();
        match text.parse::<f64>() {
            _ if word.bytes().all(|byte| byte.is_ascii_digit()) => {
                if word.len() > MAX_DIGITS {
                    return Err(span.error("an integer can be written with at most 30,000 digits"));
                }
                Ok(Atom::Integer { is_negative: text.starts_with('-'), digits: word.into() })
            }
            Ok(real) if is_numeric && real.is_finite() => Ok(Atom::Real(real)),
            Ok(_) if is_numeric => Err(span.error("this number is too large for a real")),
            _ if text != word || word.starts_with('.') => {
                Err(span.error(format!("`{text}` is neither a number nor a symbol")))
            }
            _ if word == "T" || word == "F" => Ok(Atom::Truth(word == "T")),
            _ => Ok(Atom::Symbol(word.into())),
        }
    }
}
