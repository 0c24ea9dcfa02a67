//! Kiselyov's abstraction, with bulk combinators and eta reduction. A term is always closed code,
//! applied to the variables that it uses, so a lambda only has to drop the last of them.

use std::cmp::Ordering;

use super::chains::Body;
use super::{Abstraction, Depth, Term, TermId};
use crate::models::ski::combinator::Combinator::*;
use crate::models::ski::core::{Id, Node};
use crate::text::{Result, deep};

pub struct Open {
    pub code: TermId,
    /// Outermost first.
    vars: Vec<Depth>,
}

/// Which sides of an application use its innermost variable.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Route {
    Left,
    Both,
    Right,
}

impl Route {
    fn of(left: &Open, right: &Open) -> Self {
        match left.vars.last().cmp(&right.vars.last()) {
            Ordering::Greater => Self::Left,
            Ordering::Equal => Self::Both,
            Ordering::Less => Self::Right,
        }
    }
}

impl Abstraction<'_> {
    pub(super) fn kiselyov(&mut self, id: Id, in_lambda: bool) -> Result<Open> {
        deep(|| match self.program.core[id] {
            Node::Var(var) => {
                let x = self.depths[&var];
                Ok(Open { code: self.combine(I, x, &[])?, vars: vec![x] })
            }
            Node::Apply(function, argument) => {
                let left = self.kiselyov(function, false)?;
                let right = self.kiselyov(argument, false)?;
                match self.variable(&right) {
                    // `f x` as `C I x f`, since S gives only its left side the bare x.
                    Some(x) if left.vars.contains(&x) && self.needs_bare_argument(function) => {
                        let identity = self.combine(I, x, &[])?;
                        let code = self.combine(C(1), x, &[identity])?;
                        self.join(Open { code, vars: right.vars }, left)
                    }
                    _ => self.join(left, right),
                }
            }
            Node::Lambda(var, body) => self.under(var, in_lambda, |this, x| {
                let mut open = this.kiselyov(body, true)?;
                let kind = match this.variable(&open) {
                    Some(depth) if depth == x => {
                        return Ok(Open { code: this.ending_i(x)?, vars: Vec::new() });
                    }
                    Some(_) => Body::Variable,
                    None if open.vars.is_empty() => Body::Closed,
                    None => Body::Open(body),
                };
                if open.vars.last() == Some(&x) {
                    open.vars.pop();
                } else {
                    let constant = this.ending_k(x, kind)?;
                    open.code = this.after(constant, &open)?;
                }
                Ok(open)
            }),
            _ => Ok(Open { code: self.constant(id)?, vars: Vec::new() }),
        })
    }

    /// The variable that a term is, if it is no more than that.
    fn variable(&self, term: &Open) -> Option<Depth> {
        match (term.vars.as_slice(), self.terms[term.code as usize]) {
            (&[x], Term::Combinator(I, _)) => Some(x),
            _ => None,
        }
    }

    /// The code of a closed function applied to an open term.
    fn after(&mut self, function: TermId, argument: &Open) -> Result<TermId> {
        match (argument.vars.as_slice(), self.terms[argument.code as usize]) {
            ([], _) => self.apply(function, argument.code),
            ([_], Term::Combinator(I, _)) => Ok(function),
            ([.., x], _) => self.combine(B(argument.vars.len() as u32), *x, &[function, argument.code]),
        }
    }

    /// An application. Each run of variables that go the same way takes one combinator.
    fn join(&mut self, mut left: Open, mut right: Open) -> Result<Open> {
        // Innermost first.
        let mut passed = Vec::new();
        while !left.vars.is_empty() {
            let route = Route::of(&left, &right);
            let first = passed.len();
            let is_variable = self.variable(&right).is_some();
            while Route::of(&left, &right) == route
                && let Some(&x) = left.vars.last().max(right.vars.last())
            {
                left.vars.pop_if(|last| *last == x);
                right.vars.pop_if(|last| *last == x);
                passed.push(x);
            }
            // `f x`, where f lacks x, is `f`. After a first run, that only serves to pass x bare.
            let reduces = first == 0 || self.endings.is_some();
            if route == Route::Right && is_variable && reduces {
                left.vars.extend(passed.iter().rev());
                return Ok(left);
            }
            let count = (passed.len() - first) as u32;
            let combinator = match route {
                Route::Right => B(count),
                Route::Both => S(count),
                Route::Left => C(count),
            };
            let head = self.combine(combinator, passed[first], &[])?;
            left.code = self.after(head, &left)?;
        }
        let code = self.after(left.code, &right)?;
        let mut vars = right.vars;
        vars.extend(passed.iter().rev());
        Ok(Open { code, vars })
    }
}
