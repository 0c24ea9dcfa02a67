//! Keeps the terms of abstraction from piling up indirections.
//!
//! `K x y` and `I x` leave an indirection to x, and a loop can add one at each turn: `foldl const` does
//! with K, `iterate id` with I, and `S f I` with the `I x` that it hands to f. Where that can happen,
//! a term gets the ROM's `primK` or `primI`, whose indirections are shortened when they are used
//! again. Everywhere else it keeps the microcode's K and I, which are faster.

use super::{Abstraction, Depth, Term, TermId};
use crate::arch::{Tag, Word};
use crate::models::ski::combinator::Combinator::*;
use crate::models::ski::combinator::shown_name;
use crate::models::ski::core::{Id, Node, Role};
use crate::models::ski::target::Target;
use crate::text::Result;

/// The primitives that put none of their arguments into another term, and end by making their root
/// an indirection to a value, or one that is shortened.
const CONSUMERS: [&str; 17] =
    ["+", "-", "*", "quot", "rem", "div", "mod", ".&.", "chr", "=", "/=", "<", "<=", ">", ">=", "if", "seq"];

/// The codes of a ROM's `primI` and `primK`.
#[derive(Clone, Copy)]
pub struct Endings {
    i: Word,
    k: Word,
}

impl Endings {
    /// None are needed if the microcode has a `primI`: its own I then shortens every chain. And a ROM
    /// that brings a K or an I of its own means them to be used.
    pub fn of(target: &Target) -> Option<Self> {
        let is_internal =
            |name| target.code(name).is_some_and(|code| target.width.tag(code) == Tag::Internal);
        if is_internal("primI") || !is_internal("K") || !is_internal("I") {
            return None;
        }
        Some(Self { i: target.code("primI")?, k: target.code("primK")? })
    }
}

/// What the body of a lambda comes to, as far as a chain through it is concerned.
#[derive(Clone, Copy)]
pub enum Body {
    /// It has no variables, so it is one link however often it is used.
    Closed,
    Variable,
    /// Any other term, with its source.
    Open(Id),
}

impl Abstraction<'_> {
    /// The I of `\x -> x`.
    pub(super) fn ending_i(&mut self, x: Depth) -> Result<TermId> {
        match self.endings {
            Some(endings) => self.add(Term::Word(endings.i)),
            None => self.combine(I, x, &[]),
        }
    }

    /// The K of `\x -> body`, where the body lacks x.
    pub(super) fn ending_k(&mut self, x: Depth, body: Body) -> Result<TermId> {
        let can_chain = match body {
            Body::Closed => false,
            Body::Variable => true,
            Body::Open(source) => !self.ends_a_chain(source),
        };
        match self.endings {
            Some(endings) if can_chain => self.add(Term::Word(endings.k)),
            _ => self.combine(K, x, &[]),
        }
    }

    /// Whether a term is a function, a constructor's value or the call of a consumer.
    fn ends_a_chain(&self, id: Id) -> bool {
        let (head, arguments) = self.program.core.spine(id);
        match self.program.core[head] {
            Node::Lambda(..) => arguments == 0,
            Node::Global(global) => self.program.globals[global].role == Role::Constructor,
            Node::Word(code) => self.consumer_arity(code).is_some_and(|arity| arguments <= arity),
            _ => false,
        }
    }

    fn consumer_arity(&self, code: Word) -> Option<usize> {
        let mut exports = self.target.exports.iter().filter(|export| export.code == code);
        let consumer = exports.find(|export| CONSUMERS.contains(&shown_name(&export.name).as_str()))?;
        Some(consumer.arity as usize)
    }

    /// Whether a variable that `function` is applied to has to reach it bare, and not as `I x`, since
    /// the function may hand it on to the next turn of a loop.
    pub(super) fn needs_bare_argument(&self, function: Id) -> bool {
        self.endings.is_some() && !self.consumes_argument(function)
    }

    fn calls_last(&self, code: Word) -> bool {
        ["if", "seq"].iter().any(|name| self.target.code(name) == Some(code))
    }

    fn consumes_argument(&self, mut function: Id) -> bool {
        let core = &self.program.core;
        // `C f v` gives f its next argument first.
        while let Node::Apply(flipped, _) = core[function]
            && let Node::Apply(flip, inner) = core[flipped]
            && matches!(core[flip], Node::Combinator(C(1)))
        {
            function = inner;
        }
        // No primitive has more than three arguments, so a long spine is not followed.
        for earlier in 0..3 {
            match core[function] {
                Node::Apply(inner, _) => function = inner,
                Node::Word(code) if Some(code) == self.target.code("case") => return earlier == 1,
                Node::Word(code) if Some(code) == self.target.code("$!") => return earlier < 2,
                // The plain rules pass x as `K I a x`, where a chain from a tail call would be lost.
                Node::Word(code) if self.is_plain() && earlier > 0 && self.calls_last(code) => return false,
                Node::Word(code) => return self.consumer_arity(code).is_some_and(|arity| earlier < arity),
                _ => break,
            }
        }
        false
    }
}
