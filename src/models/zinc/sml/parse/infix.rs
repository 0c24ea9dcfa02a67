//! Fixities, and the chains of infix operators in expressions and patterns.

use std::rc::Rc;

use rpds::RedBlackTreeMap;

use super::Parser;
use crate::models::zinc::sml::ast::{Literal, Name};
use crate::models::zinc::sml::lex::Kind;
use crate::text::Result;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Fixity {
    precedence: i64,
    is_right: bool,
}

/// Of `=`, unless the program says otherwise.
const EQUALS: Fixity = Fixity { precedence: 4, is_right: false };

/// What `infix`, `infixr` and `nonfix` have said.
#[derive(Clone, Default)]
pub struct Fixities(RedBlackTreeMap<Rc<str>, Option<Fixity>>);

impl Fixities {
    /// After `local A in B end`: these, which held before it, and what B has changed.
    pub(super) fn with_changes(mut self, before: &Self, after: &Self) -> Self {
        if before.0.ptr_eq(&after.0) {
            return self;
        }
        if self.0.ptr_eq(&before.0) {
            return after.clone();
        }
        for (name, fixity) in &after.0 {
            // A declaration makes a new entry, even if it says the same as the old.
            if !before.0.get(name).is_some_and(|old| std::ptr::eq(old, fixity)) {
                self.0.insert_mut(name.clone(), *fixity);
            }
        }
        self
    }
}

/// How one kind of phrase takes part in a chain.
pub struct Operands<T> {
    pub parse: fn(&mut Parser) -> Result<T>,
    pub join: fn(T, Name, T) -> T,
    /// In a pattern, `=` ends the chain.
    pub has_equals: bool,
}

impl Parser {
    /// The fixity of the next token, if that is an infix name.
    pub(super) fn fixity(&self) -> Option<Fixity> {
        self.fixity_of(self.peek())
    }

    pub(super) fn fixity_of(&self, token: &Kind) -> Option<Fixity> {
        let Kind::Name(name) = token else { return None };
        *self.fixities.0.get(name)?
    }

    pub(super) fn fixity_declaration(&mut self) -> Result<()> {
        let word = self.reserved();
        self.at += 1;
        let mut fixity = None;
        if word != "nonfix" {
            let mut precedence = 0;
            if let &Kind::Literal(Literal::Integer(given)) = self.peek() {
                if !(0..=9).contains(&given) {
                    return Err(self.here().error("a precedence is from 0 to 9"));
                }
                precedence = given;
                self.at += 1;
            }
            fixity = Some(Fixity { precedence, is_right: word == "infixr" });
        }
        loop {
            let name = if self.eat("=") { "=".into() } else { self.name("an operator's name")?.text };
            self.fixities.0.insert_mut(name, fixity);
            if !self.is_at_path() && !self.is("=") {
                return Ok(());
            }
        }
    }

    pub(super) fn operator(&self, has_equals: bool) -> Option<Fixity> {
        if has_equals && self.is("=") {
            self.fixities.0.get("=").copied().unwrap_or(Some(EQUALS))
        } else {
            self.fixity()
        }
    }

    pub(super) fn infix_chain<T>(&mut self, operands: &Operands<T>) -> Result<T> {
        self.chain(|this| this.operators_above(None, operands))
    }

    /// Takes the operators that bind more tightly than the one on their left.
    fn operators_above<T>(&mut self, outer: Option<Fixity>, operands: &Operands<T>) -> Result<T> {
        let mut left = (operands.parse)(self)?;
        while let Some(fixity) = self.operator(operands.has_equals) {
            let span = self.here();
            if let Some(outer) = outer {
                if fixity.precedence == outer.precedence && fixity.is_right != outer.is_right {
                    let error = span.error("operators of one precedence must associate to the same side");
                    return Err(error.help("add parentheses"));
                }
                if fixity.precedence < outer.precedence || fixity == outer && !fixity.is_right {
                    break;
                }
            }
            self.at += 1;
            self.link()?;
            let right = self.operators_above(Some(fixity), operands)?;
            left = (operands.join)(left, Name { text: span.text().into(), span }, right);
        }
        Ok(left)
    }
}
