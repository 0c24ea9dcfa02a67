//! Types. Only the constructors of a `data` declaration matter, and the rest is skipped.

use super::Parser;
use crate::models::ski::haskell::ast::{Constructor, Type};
use crate::models::ski::haskell::lex::{Kind, Token};
use crate::models::ski::haskell::subset::outside;
use crate::text::{Result, Span};

fn is_word(token: &Token) -> bool {
    matches!(token.kind, Kind::Variable | Kind::Constructor | Kind::Qualified | Kind::Integer(_))
}

impl Parser<'_> {
    /// Skips a name or anything in brackets, if that comes next.
    pub(super) fn skip_atom(&mut self) -> Result<bool> {
        if !self.sees("(") && !self.sees("[") {
            return Ok(self.take(is_word).is_some());
        }
        let mut open = Vec::new();
        while let Some(token) = self.peek().filter(|token| !token.is(";") && !token.is("}")) {
            match token.span.text() {
                "(" => open.push(")"),
                "[" => open.push("]"),
                closer @ (")" | "]") if open.last() != Some(&closer) => break,
                ")" | "]" => _ = open.pop(),
                _ => {}
            }
            self.at += 1;
            if open.is_empty() {
                return Ok(true);
            }
        }
        Err(self.expected(&format!("`{}`", open.last().unwrap_or(&")"))))
    }

    pub(super) fn skip_type(&mut self) -> Result<()> {
        let start = self.at;
        while self.skip_atom()?
            || self.eat("->")
            || self.eat("=>")
            || self.take(|token| token.is_operator(".")).is_some()
        {}
        if self.at == start { Err(self.expected("a type")) } else { Ok(()) }
    }

    /// What follows `data` or `newtype`.
    pub(super) fn data(&mut self, keyword: &Span) -> Result<()> {
        self.skip_type()?;
        let mut constructors = Vec::new();
        while self.eat(if constructors.is_empty() { "=" } else { "|" }) {
            constructors.push(self.constructor()?);
        }
        if self.eat("deriving") {
            self.skip_type()?;
        }
        let mut is_newtype = keyword.text() == "newtype";
        if is_newtype && !matches!(&constructors[..], [only] if only.fields.len() == 1) {
            let warning = keyword.error("a newtype has exactly one constructor, with exactly one field");
            self.module.warnings.push(warning.help("this one is taken as `data`"));
            is_newtype = false;
        }
        if is_newtype {
            // Its constructor adds nothing to its field: if that is undefined, so is the whole.
            constructors[0].fields = vec![true];
        }
        self.module.types.push(Type { constructors, is_newtype });
        Ok(())
    }

    fn fields(&mut self) -> Result<Vec<bool>> {
        let mut fields = Vec::new();
        loop {
            let strict = self.take(|token| token.is_operator("!")).is_some();
            if !self.skip_atom()? {
                return Ok(fields);
            }
            fields.push(strict);
        }
    }

    fn constructor(&mut self) -> Result<Constructor> {
        let name = match (self.peek(), self.ahead(1)) {
            (Some(first), _) if first.kind == Kind::Constructor => Some(first),
            (Some(first), Some(second)) if first.is("(") && second.kind == Kind::Operator => Some(second),
            _ => None,
        };
        let mut left = self.fields()?;
        if self.sees("{") {
            return Err(outside(self.here(), "records are"));
        }
        match (self.operator()?, name) {
            (Some(name), _) => {
                let fields = [left, self.fields()?].map(|side| side.first() == Some(&true)).into();
                Ok(Constructor { name, fields, infix: true })
            }
            (None, Some(name)) => {
                Ok(Constructor { name: name.span.clone(), fields: left.split_off(1), infix: false })
            }
            (None, None) => Err(self.expected("a constructor")),
        }
    }
}
