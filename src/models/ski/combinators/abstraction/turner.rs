//! Removes one variable at a time, innermost first: with S, K and I alone, by Turner's five rules,
//! or by those and the three for S', B* and C'.

use super::chains::Body;
use super::{Abstraction, Depth, Term, TermId};
use crate::models::ski::combinator::Combinator::{self, *};
use crate::models::ski::core::{Id, Node};
use crate::models::ski::target::Algorithm;
use crate::text::{Result, deep};

impl Abstraction<'_> {
    pub(super) fn turner(&mut self, id: Id, in_lambda: bool) -> Result<TermId> {
        deep(|| match self.program.core[id] {
            Node::Var(var) => self.add(Term::Var { depth: self.depths[&var], is_bare: false }),
            Node::Apply(function, argument) => {
                let left = self.turner(function, false)?;
                let right = self.turner(argument, false)?;
                if let Term::Var { depth, .. } = self.terms[right as usize] {
                    let is_bare = self.needs_bare_argument(function);
                    self.terms[right as usize] = Term::Var { depth, is_bare };
                }
                self.apply(left, right)
            }
            Node::Lambda(var, body) => self.under(var, in_lambda, |this, x| {
                let term = this.turner(body, true)?;
                let kind = match this.terms[term as usize] {
                    Term::Var { depth, .. } if depth == x => return this.ending_i(x),
                    Term::Var { .. } => Body::Variable,
                    _ if this.innermost(term) == x => return this.remove(x, term),
                    _ if this.innermost(term) == 0 => Body::Closed,
                    _ => Body::Open(body),
                };
                let constant = this.ending_k(x, kind)?;
                this.apply(constant, term)
            }),
            _ => self.constant(id),
        })
    }

    /// `[x]e`, where x is the innermost variable.
    fn remove(&mut self, x: Depth, e: TermId) -> Result<TermId> {
        if self.innermost(e) != x {
            return self.combine(K, x, &[e]);
        }
        let (f, a) = match self.terms[e as usize] {
            Term::Apply(f, a, _) => (f, a),
            // Only the plain rules get here with an argument: they have no way to pass it bare.
            Term::Var { is_bare: true, .. } => return self.ending_i(x),
            _ => return self.combine(I, x, &[]),
        };
        let is_plain = self.is_plain();
        let in_f = is_plain || self.innermost(f) == x;
        let in_a = is_plain || self.innermost(a) == x;
        match self.terms[a as usize] {
            Term::Var { .. } if !in_f => return Ok(f),
            Term::Var { is_bare: true, .. } if in_a && !is_plain => return self.pass_bare(x, f),
            _ => {}
        }
        let f = if in_f { deep(|| self.remove(x, f))? } else { f };
        let a = if in_a { deep(|| self.remove(x, a))? } else { a };
        let plain = if in_a { S(1) } else { C(1) };
        let primed = if in_a { SPrime } else { CPrime };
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

    /// `[x](f x)`, where x is in f, with no `I x`. S gives its first function the bare x, so the two
    /// change places: `S (C h) [x]e` if f is `h e` and h lacks x, and otherwise `S (C I) [x]f`.
    fn pass_bare(&mut self, x: Depth, f: TermId) -> Result<TermId> {
        let (h, e) = match self.terms[f as usize] {
            Term::Apply(h, e, _) if self.innermost(h) != x && !self.is_bare(e) => (h, e),
            _ => (self.combine(I, x, &[])?, f),
        };
        let flipped = self.combine(C(1), x, &[h])?;
        let rest = deep(|| self.remove(x, e))?;
        self.combine(S(1), x, &[flipped, rest])
    }

    /// Whether the rules are those of S, K and I alone.
    pub(super) fn is_plain(&self) -> bool {
        self.target.algorithm == Algorithm::Ski
    }

    fn is_bare(&self, term: TermId) -> bool {
        matches!(self.terms[term as usize], Term::Var { is_bare: true, .. })
    }

    /// The arguments of a term that applies a combinator to so many, if the primed rules are in use.
    fn arguments_of<const N: usize>(&self, wanted: Combinator, mut term: TermId) -> Option<[TermId; N]> {
        if self.target.algorithm != Algorithm::Primed {
            return None;
        }
        let mut arguments = [0; N];
        for place in arguments.iter_mut().rev() {
            let Term::Apply(function, argument, _) = self.terms[term as usize] else { return None };
            *place = argument;
            term = function;
        }
        match self.terms[term as usize] {
            Term::Combinator(head, _) if head == wanted => Some(arguments),
            _ => None,
        }
    }
}
