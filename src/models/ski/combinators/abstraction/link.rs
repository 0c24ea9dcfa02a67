//! Gives each combinator of a term what the machine has for it: a code, or else a definition.

use super::{Abstraction, Term, TermId};
use crate::arch::Word;
use crate::models::ski::combinator::Combinator;
use crate::models::ski::core::{Global, Node, Role};
use crate::text::{Diagnostic, Result};

impl Abstraction<'_> {
    /// Also notes the globals that the term uses.
    pub(super) fn link(&mut self, root: TermId) -> Result<TermId> {
        let mut unlinked = vec![root];
        while let Some(id) = unlinked.pop() {
            let linked = match self.terms[id as usize] {
                Term::Apply(function, argument, _) => self.fused(function, argument).map(Term::Word),
                Term::Combinator(combinator, _) => Some(self.stand_in(combinator)?),
                _ => None,
            };
            self.terms[id as usize] = linked.unwrap_or(self.terms[id as usize]);
            match self.terms[id as usize] {
                Term::Apply(function, argument, _) => unlinked.extend([function, argument]),
                Term::Global(global) => self.waiting.push(global as usize),
                _ => {}
            }
        }
        Ok(root)
    }

    /// The export that is named for this pair, as `C -` is. One that waits for more arguments than
    /// the pair would shares less, and so stands only for a pair that one function's parameters made.
    fn fused(&self, function: TermId, argument: TermId) -> Option<Word> {
        let Term::Combinator(outer, group) = self.terms[function as usize] else { return None };
        let (inner, together) = match self.terms[argument as usize] {
            _ if !self.fuses => return None,
            Term::Combinator(inner, inner_group) => (inner.to_string(), inner_group == group),
            Term::Word(code) => {
                (self.target.exports.iter().find(|export| export.code == code)?.name.clone(), false)
            }
            _ => return None,
        };
        let export = self.target.export(&format!("{outer} {inner}"))?;
        (together || export.arity < outer.arity()).then_some(export.code)
    }

    fn stand_in(&mut self, combinator: Combinator) -> Result<Term> {
        let name = combinator.to_string();
        if let Some(code) = self.target.code(&name) {
            return Ok(Term::Word(code));
        } else if let Some(&global) = self.defined.get(&combinator) {
            return Ok(Term::Global(global as u32));
        }
        let has_basis = combinator != Combinator::S(1)
            || ["B", "C", "W"].iter().all(|name| self.target.code(name).is_some());
        let definition = combinator.definition().filter(|_| has_basis).ok_or_else(|| {
            Diagnostic::new(format!("this needs `{name}`, which neither the microcode nor the ROM exports"))
                .help("the other combinators can be made of K with S, or with B, C and W")
        })?;
        let core = &mut self.program.core;
        let mut groups = Vec::new();
        for group in definition {
            let parts: Vec<_> = group.into_iter().map(|part| core.add(Node::Combinator(part))).collect();
            groups.push(core.apply(parts[0], parts[1..].iter().copied()));
        }
        let body = core.apply(groups[0], groups[1..].iter().copied());
        let (user, global) = (&self.program.globals[self.current], self.program.globals.len());
        self.program.globals.push(Global { name, span: user.span.clone(), body, role: Role::Code });
        self.defined.insert(combinator, global);
        Ok(Term::Global(global as u32))
    }
}
