//! Gives each combinator of a term what the machine has for it: a code, or else a definition.

use super::{Abstraction, Term, TermId, not_exported};
use crate::arch::Word;
use crate::models::ski::combinator::Combinator;
use crate::models::ski::core::{Global, Node, Role};
use crate::text::Result;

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
            if let Some(linked) = linked {
                self.terms[id as usize] = linked;
            }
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
        if !self.fuses {
            return None;
        }
        let Term::Combinator(outer, group) = self.terms[function as usize] else { return None };
        let inner = self.terms[argument as usize];
        let name = match inner {
            Term::Combinator(inner, _) => inner.to_string(),
            Term::Word(code) => self.target.exports.iter().find(|export| export.code == code)?.name.clone(),
            _ => return None,
        };
        let export = self.target.export(&format!("{outer} {name}"))?;
        let together = matches!(inner, Term::Combinator(_, inner_group) if inner_group == group);
        if together || export.arity < outer.arity() { Some(export.code) } else { None }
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
        let definition = match combinator.definition() {
            Some(definition) if has_basis => definition,
            _ => {
                return Err(not_exported(&name)
                    .help("the other combinators can be made of K with S, or with B, C and W"));
            }
        };
        let core = &mut self.program.core;
        let mut groups = Vec::new();
        for group in definition {
            let parts: Vec<_> = group.into_iter().map(|part| core.add(Node::Combinator(part))).collect();
            groups.push(core.apply(parts[0], parts[1..].iter().copied()));
        }
        let body = core.apply(groups[0], groups[1..].iter().copied());
        let span = self.program.globals[self.current].span.clone();
        let global = self.program.globals.len();
        self.program.globals.push(Global { name, span, body, role: Role::Code });
        self.defined.insert(combinator, global);
        Ok(Term::Global(global as u32))
    }
}
