//! Bracket abstraction: lambdas become combinators.

mod chains;
mod kiselyov;
mod link;
mod turner;

use std::collections::{BTreeMap, HashMap};

use crate::arch::Word;
use crate::models::ski::combinator::Combinator;
use crate::models::ski::core::{Id, Node, Program, Var};
use crate::models::ski::target::{Algorithm, Target};
use crate::text::{Diagnostic, Result, grouped};
use chains::Endings;

/// Abstraction can square a term's size with each variable, so it needs a bound.
const MAX_TERMS: usize = 20_000_000;

pub type TermId = u32;

/// How many lambdas deep a variable's own stands, from 1.
type Depth = u32;

#[derive(Clone, Copy, Debug)]
pub enum Term {
    Word(Word),
    Global(u32),
    /// With the depth of the first of the directly nested lambdas that it was made for. None is left
    /// once a term is linked.
    Combinator(Combinator, Depth),
    /// `is_bare` if it must reach the function that it is an argument of as itself, and not as `I x`.
    Var {
        depth: Depth,
        is_bare: bool,
    },
    /// With the depth of the innermost variable in it, or 0, which makes "x is in e" one comparison.
    Apply(TermId, TermId, Depth),
}

pub struct Terms {
    pub terms: Vec<Term>,
    /// The term of each global that the program's roots reach.
    pub globals: BTreeMap<usize, TermId>,
}

pub fn abstract_all(program: &mut Program, target: &Target) -> Result<Terms> {
    let mut this = Abstraction {
        waiting: program.roots.clone(),
        program,
        target,
        terms: Vec::new(),
        depths: HashMap::new(),
        groups: Vec::new(),
        defined: HashMap::new(),
        globals: BTreeMap::new(),
        current: 0,
        fuses: target.exports.iter().any(|export| export.name.contains(' ')),
        endings: Endings::of(target),
    };
    while let Some(global) = this.waiting.pop() {
        if !this.globals.contains_key(&global) {
            this.current = global;
            let term = this.definition(this.program.globals[global].body);
            let term = term.map_err(|error| error.at(&this.program.globals[global].span))?;
            this.globals.insert(global, term);
        }
    }
    this.break_rings()?;
    Ok(Terms { terms: this.terms, globals: this.globals })
}

fn not_exported(name: &str) -> Diagnostic {
    Diagnostic::new(format!("this needs `{name}`, which neither the microcode nor the ROM exports"))
}

struct Abstraction<'a> {
    program: &'a mut Program,
    target: &'a Target,
    terms: Vec<Term>,
    depths: HashMap<Var, Depth>,
    /// For each lambda around the term in hand, the depth at which its run of lambdas starts.
    groups: Vec<Depth>,
    /// The globals that stand for combinators which nothing exports.
    defined: HashMap<Combinator, usize>,
    globals: BTreeMap<usize, TermId>,
    waiting: Vec<usize>,
    current: usize,
    /// Whether any export is named for a pair.
    fuses: bool,
    endings: Option<Endings>,
}

impl Abstraction<'_> {
    fn definition(&mut self, body: Id) -> Result<TermId> {
        let term = match self.target.algorithm {
            Algorithm::Kiselyov => self.kiselyov(body, false)?.code,
            _ => self.turner(body, false)?,
        };
        self.link(term)
    }

    /// Translates the body of a lambda. `is_nested` tells whether that is itself the body of one.
    fn under<T>(
        &mut self,
        var: Var,
        is_nested: bool,
        translate: impl FnOnce(&mut Self, Depth) -> Result<T>,
    ) -> Result<T> {
        let depth = self.groups.len() as Depth + 1;
        let group = match self.groups.last() {
            Some(&outer) if is_nested => outer,
            _ => depth,
        };
        self.groups.push(group);
        // The alternatives of a case bind their variables again.
        let outer = self.depths.insert(var, depth);
        let translated = translate(self, depth);
        if let Some(outer) = outer {
            self.depths.insert(var, outer);
        }
        self.groups.pop();
        translated
    }

    /// A node that is neither an application, a lambda nor a variable.
    fn constant(&mut self, id: Id) -> Result<TermId> {
        self.add(match self.program.core[id] {
            Node::Word(word) => Term::Word(word),
            Node::Global(global) => Term::Global(global as u32),
            Node::Combinator(combinator) => Term::Combinator(combinator, 0),
            _ => unreachable!("lets and cases are lowered before abstraction"),
        })
    }

    /// `loop x = loop x` comes out as `loop = loop`, which has no cell to point to. It gets `I loop`.
    fn break_rings(&mut self) -> Result<()> {
        let mut reached_from = HashMap::new();
        for start in self.globals.keys().copied().collect::<Vec<_>>() {
            let mut global = start;
            while let Term::Global(next) = self.terms[self.globals[&global] as usize] {
                match reached_from.insert(global, start) {
                    None => global = next as usize,
                    Some(from) if from == start => {
                        let Some(code) = self.target.code("I") else {
                            return Err(not_exported("I").at(&self.program.globals[global].span));
                        };
                        let head = self.add(Term::Word(code))?;
                        let term = self.apply(head, self.globals[&global])?;
                        self.globals.insert(global, term);
                    }
                    Some(_) => break,
                }
            }
        }
        Ok(())
    }

    /// A combinator that removes the variable `x`, applied to some terms.
    fn combine(&mut self, combinator: Combinator, x: Depth, arguments: &[TermId]) -> Result<TermId> {
        let head = self.add(Term::Combinator(combinator, self.groups[x as usize - 1]))?;
        arguments.iter().try_fold(head, |function, &argument| self.apply(function, argument))
    }

    fn innermost(&self, term: TermId) -> Depth {
        match self.terms[term as usize] {
            Term::Var { depth, .. } | Term::Apply(_, _, depth) => depth,
            Term::Word(_) | Term::Global(_) | Term::Combinator(..) => 0,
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
            return Err(error.help(
                "give this definition fewer variables in scope at once, or try --abstraction kiselyov",
            ));
        }
        self.terms.push(term);
        Ok(self.terms.len() as TermId - 1)
    }
}
