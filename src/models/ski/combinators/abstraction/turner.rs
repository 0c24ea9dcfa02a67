//! Removes one variable at a time, innermost first: with S, K and I alone, by Turner's five rules,
//! or by those and the three for S', B* and C'.

use super::{Abstraction, Depth, Term, TermId};
use crate::models::ski::combinator::Combinator::{self, *};
use crate::models::ski::core::{Id, Node};
use crate::models::ski::target::Algorithm;
use crate::text::{Result, deep};

impl Abstraction<'_> {
    pub(super) fn turner(&mut self, id: Id, in_lambda: bool) -> Result<TermId> {
        deep(|| match self.program.core[id] {
            Node::Var(var) => self.add(Term::Var(self.depths[&var])),
            Node::Apply(function, argument) => {
                let (function, argument) = (self.turner(function, false)?, self.turner(argument, false)?);
                self.apply(function, argument)
            }
            Node::Lambda(var, body) => self.under(var, in_lambda, |this, x| {
                let body = this.turner(body, true)?;
                this.remove(x, body)
            }),
            _ => self.constant(id),
        })
    }

    /// `[x]e`, where x is the innermost variable.
    fn remove(&mut self, x: Depth, e: TermId) -> Result<TermId> {
        let (f, a) = match self.terms[e as usize] {
            _ if self.innermost(e) != x => return self.combine(K, x, &[e]),
            Term::Apply(f, a, _) => (f, a),
            _ => return self.combine(I, x, &[]),
        };
        let is_plain = self.target.algorithm == Algorithm::Ski;
        let (in_f, in_a) = (is_plain || self.innermost(f) == x, is_plain || self.innermost(a) == x);
        if !in_f && matches!(self.terms[a as usize], Term::Var(_)) {
            return Ok(f);
        }
        let f = if in_f { deep(|| self.remove(x, f))? } else { f };
        let a = if in_a { deep(|| self.remove(x, a))? } else { a };
        let (plain, primed) = if in_a { (S(1), SPrime) } else { (C(1), CPrime) };
        if !in_f {
            match self.arguments_of(B(1), a) {
                Some([g, h]) => self.combine(BStar, x, &[f, g, h]),
                None => self.combine(B(1), x, &[f, a]),
            }
        } else if let Some([c, g]) = self.arguments_of(B(1), f) {
            self.combine(primed, x, &[c, g, a])
        } else if let Some([c, g, h]) = self.arguments_of(BStar, f) {
            let inner = self.combine(B(1), x, &[g, h])?;
            self.combine(primed, x, &[c, inner, a])
        } else {
            self.combine(plain, x, &[f, a])
        }
    }

    /// The arguments of a term that applies a combinator to so many, if the primed rules are in use.
    fn arguments_of<const N: usize>(&self, wanted: Combinator, mut term: TermId) -> Option<[TermId; N]> {
        let mut arguments = [0; N];
        for place in arguments.iter_mut().rev() {
            let Term::Apply(function, argument, _) = self.terms[term as usize] else { return None };
            (term, *place) = (function, argument);
        }
        let applies = matches!(self.terms[term as usize], Term::Combinator(head, _) if head == wanted);
        (applies && self.target.algorithm == Algorithm::Primed).then_some(arguments)
    }
}
