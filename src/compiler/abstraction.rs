//! Bracket abstraction: lambdas become S, K, I, B and C by Turner's rules.

use std::collections::{BTreeMap, HashMap};

use super::Target;
use super::core::{Core, Id, Node, Program, Var};
use crate::arch::Word;
use crate::text::{Diagnostic, Result, deep, grouped};

/// Abstraction can square a term's size with each variable, so it needs a bound.
const MAX_TERMS: usize = 30_000_000;

pub type TermId = u32;

#[derive(Clone, Copy, Debug)]
pub enum Term {
    Word(Word),
    Global(u32),
    /// The variable of the lambda that stands this many lambdas deep.
    Var(u32),
    /// With the depth of the innermost variable in it, or 0, which makes "x is in e" one comparison.
    Apply(TermId, TermId, u32),
}

pub struct Terms {
    pub terms: Vec<Term>,
    /// The term of each global that the program's roots reach.
    pub globals: BTreeMap<usize, TermId>,
}

pub fn abstract_all(program: &Program, target: &Target) -> Result<Terms> {
    let mut this = Abstraction {
        core: &program.core,
        target,
        terms: Vec::new(),
        depths: HashMap::new(),
        waiting: program.roots.clone(),
    };
    let mut globals = BTreeMap::new();
    while let Some(global) = this.waiting.pop() {
        if let std::collections::btree_map::Entry::Vacant(entry) = globals.entry(global) {
            let global = &program.globals[global];
            entry.insert(this.translate(global.body, 0).map_err(|error| error.at(&global.span))?);
        }
    }
    this.break_rings(&mut globals)?;
    Ok(Terms { terms: this.terms, globals })
}

struct Abstraction<'a> {
    core: &'a Core,
    target: &'a Target,
    terms: Vec<Term>,
    depths: HashMap<Var, u32>,
    waiting: Vec<usize>,
}

impl Abstraction<'_> {
    fn translate(&mut self, id: Id, depth: u32) -> Result<TermId> {
        deep(|| match self.core[id] {
            Node::Var(var) => self.add(Term::Var(self.depths[&var])),
            Node::Word(word) => self.add(Term::Word(word)),
            Node::Global(global) => {
                self.waiting.push(global);
                self.add(Term::Global(global as u32))
            }
            Node::Apply(function, argument) => {
                let (function, argument) =
                    (self.translate(function, depth)?, self.translate(argument, depth)?);
                self.apply(function, argument)
            }
            Node::Lambda(var, body) => {
                // The alternatives of a case bind their variables again.
                let outer = self.depths.insert(var, depth + 1);
                let body = self.translate(body, depth + 1)?;
                self.depths.extend(outer.map(|outer| (var, outer)));
                self.remove(depth + 1, body)
            }
            Node::Let(..) | Node::Case(_) => unreachable!("these are lowered before abstraction"),
        })
    }

    /// `loop x = loop x` comes out as `loop = loop`, which has no cell to point to. It gets `I loop`.
    fn break_rings(&mut self, globals: &mut BTreeMap<usize, TermId>) -> Result<()> {
        let mut reached_from = HashMap::new();
        for start in globals.keys().copied().collect::<Vec<_>>() {
            let mut global = start;
            while let Term::Global(next) = self.terms[globals[&global] as usize] {
                match reached_from.insert(global, start) {
                    None => global = next as usize,
                    Some(from) if from == start => {
                        _ = globals.insert(global, self.combine("I", &[globals[&global]])?)
                    }
                    Some(_) => break,
                }
            }
        }
        Ok(())
    }

    /// `[x]e`, where x is the innermost variable.
    fn remove(&mut self, x: u32, e: TermId) -> Result<TermId> {
        deep(|| match self.terms[e as usize] {
            _ if self.innermost(e) != x => self.combine("K", &[e]),
            Term::Apply(f, a, _) => match (self.innermost(f) == x, self.innermost(a) == x) {
                (false, _) if matches!(self.terms[a as usize], Term::Var(_)) => Ok(f),
                (false, _) => self.remove(x, a).and_then(|a| self.combine("B", &[f, a])),
                (true, false) => self.remove(x, f).and_then(|f| self.combine("C", &[f, a])),
                (true, true) => {
                    let parts = [self.remove(x, f)?, self.remove(x, a)?];
                    self.combine("S", &parts)
                }
            },
            _ => self.combine("I", &[]),
        })
    }

    fn combine(&mut self, combinator: &str, arguments: &[TermId]) -> Result<TermId> {
        let missing = || {
            Diagnostic::new(format!(
                "this needs `{combinator}`, which neither the microcode nor the ROM exports"
            ))
        };
        let head = self.add(Term::Word(self.target.code(combinator).ok_or_else(missing)?))?;
        arguments.iter().try_fold(head, |function, &argument| self.apply(function, argument))
    }

    fn innermost(&self, term: TermId) -> u32 {
        match self.terms[term as usize] {
            Term::Var(depth) | Term::Apply(_, _, depth) => depth,
            Term::Word(_) | Term::Global(_) => 0,
        }
    }

    fn apply(&mut self, function: TermId, argument: TermId) -> Result<TermId> {
        self.add(Term::Apply(function, argument, self.innermost(function).max(self.innermost(argument))))
    }

    fn add(&mut self, term: Term) -> Result<TermId> {
        if self.terms.len() == MAX_TERMS {
            let error = Diagnostic::new(format!(
                "bracket abstraction makes more than {} terms",
                grouped(MAX_TERMS as u64)
            ));
            return Err(error.help("give this definition fewer variables in scope at once"));
        }
        self.terms.push(term);
        Ok(self.terms.len() as TermId - 1)
    }
}
