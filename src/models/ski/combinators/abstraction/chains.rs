//! Keeps the terms of abstraction from piling up indirections.
//!
//! `K x y` and `I x` leave an indirection to x, and a loop can add one at each turn: `foldl const` does
//! with K, `iterate id` with I, and `S f I` with the `I x` that it hands to f. Where that can happen,
//! a term gets the target's `primK` or `primI`, whose indirections are shortened when they are used
//! again. Everywhere else it keeps the microcode's K and I, which are faster.

use super::{Abstraction, Depth, Term, TermId};
use crate::arch::{Tag, Word};
use crate::models::ski::combinator::Combinator::*;
use crate::models::ski::core::{Id, Node, Role};
use crate::models::ski::target::Target;
use crate::text::Result;

/// The primitives that put none of their arguments into another term, and end by making their root
/// an indirection to a value, or one that is shortened.
const CONSUMERS: [&str; 17] =
    ["+", "-", "*", "quot", "rem", "div", "mod", ".&.", "chr", "=", "/=", "<", "<=", ">", ">=", "if", "seq"];

/// Who shortens a target's chains of indirections.
#[derive(Clone, Copy)]
pub enum Shortener {
    Nobody,
    /// Its I shortens every chain that it can see, and `ending_i` makes sure that it can.
    Microcode {
        ending_i: Word,
    },
    /// Only what these two and the primitives leave behind is shortened.
    Rom {
        ending_i: Word,
        ending_k: Word,
    },
}

impl Shortener {
    pub fn of(target: &Target) -> Self {
        let is_internal = |code: Word| target.width.tag(code) == Tag::Internal;
        // A ROM that brings its own K or I means them to be used.
        if !["K", "I"].iter().all(|name| target.code(name).is_some_and(is_internal)) {
            return Self::Nobody;
        }
        match (target.code("primI"), target.code("primK")) {
            (Some(ending_i), _) if is_internal(ending_i) => Self::Microcode { ending_i },
            (Some(ending_i), Some(ending_k)) => Self::Rom { ending_i, ending_k },
            _ => Self::Nobody,
        }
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
        match self.shortener {
            Shortener::Nobody => self.combine(I, x, &[]),
            Shortener::Microcode { ending_i } | Shortener::Rom { ending_i, .. } => {
                self.add(Term::Word(ending_i))
            }
        }
    }

    /// The K of `\x -> body`, where the body lacks x.
    pub(super) fn ending_k(&mut self, x: Depth, body: Body) -> Result<TermId> {
        let can_chain = match body {
            Body::Closed => false,
            Body::Variable => true,
            Body::Open(source) => !self.ends_a_chain(source),
        };
        match self.shortener {
            Shortener::Rom { ending_k, .. } if can_chain => self.add(Term::Word(ending_k)),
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
        let name = CONSUMERS.iter().find(|name| self.target.code(name) == Some(code))?;
        Some(self.target.export(name)?.arity as usize)
    }

    /// Whether a variable that `function` is applied to has to reach it bare, and not as `I x`, since
    /// the function may hand it on to the next turn of a loop.
    pub(super) fn needs_bare_argument(&self, function: Id) -> bool {
        match self.shortener {
            Shortener::Rom { .. } => !self.consumes_argument(function),
            Shortener::Microcode { .. } => self.is_plain() && !self.consumes_argument(function),
            Shortener::Nobody => false,
        }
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
