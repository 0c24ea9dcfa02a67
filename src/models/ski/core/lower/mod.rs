//! Removes `let` and `case`, which leaves the pure lambda calculus and globals.

mod bindings;
mod usage;

use std::collections::{BTreeSet, HashMap};

use super::{Case, Id, Node, Otherwise, Program, Var};
use crate::models::ski::combinator::Combinator;
use crate::models::ski::target::Target;
use crate::text::deep;
use usage::{FreeVariables, Uses, count_uses};

pub fn lower(program: &mut Program, target: &Target) {
    for owner in 0..program.globals.len() {
        let body = program.globals[owner].body;
        let uses = count_uses(&program.core, body);
        let mut lowering = Lowering {
            program,
            target,
            owner,
            replacements: HashMap::new(),
            free: FreeVariables::default(),
            uses,
        };
        let body = lowering.lower(body);
        program.globals[owner].body = body;
    }
}

/// What stands for a variable that is no longer bound.
struct Replacement {
    term: Id,
    /// The variables in that term.
    vars: Vec<Var>,
}

struct Lowering<'a> {
    program: &'a mut Program,
    target: &'a Target,
    /// The top-level definition being lowered, after which new globals are named.
    owner: usize,
    replacements: HashMap<Var, Replacement>,
    free: FreeVariables,
    uses: HashMap<Var, Uses>,
}

impl Lowering<'_> {
    fn lower(&mut self, id: Id) -> Id {
        deep(|| {
            let node = match self.program.core[id].clone() {
                Node::Var(var) => {
                    return self.replacements.get(&var).map_or(id, |replacement| replacement.term);
                }
                Node::Global(_) | Node::Word(_) | Node::Combinator(_) => return id,
                Node::Apply(function, argument) => Node::Apply(self.lower(function), self.lower(argument)),
                Node::Lambda(var, body) => Node::Lambda(var, self.lower(body)),
                Node::Let(bindings, body) => return self.lower_let(&bindings, body),
                Node::Case(case) => return self.lower_case(&case),
            };
            self.program.core.add(node)
        })
    }

    /// The variables that will be free in some terms once they are lowered.
    fn free_in(&mut self, ids: impl IntoIterator<Item = Id>) -> BTreeSet<Var> {
        let mut found = BTreeSet::new();
        for id in ids {
            let free = self.free.of(&self.program.core, id);
            for var in free.iter() {
                match self.replacements.get(var) {
                    Some(replacement) => found.extend(&replacement.vars),
                    None => {
                        found.insert(*var);
                    }
                }
            }
        }
        found
    }

    /// `case table subject v1 v2`. The alternatives take the variables that they need as arguments
    /// after their fields, so the table is constant, and no rewrite is spent on one that is not taken.
    ///
    /// A variable that the subject has too goes before it, as `C (case table) v subject`. After it, it
    /// would be passed as `I v`, and a loop would add one `I` at each turn.
    fn lower_case(&mut self, case: &Case) -> Id {
        let mut shared = self.free_in(case.bodies());
        for field in case.fields() {
            shared.remove(field);
        }
        let in_subject = self.free_in([case.subject]);
        let (early, late): (Vec<Var>, Vec<Var>) =
            shared.into_iter().partition(|var| in_subject.contains(var));
        let shared = [early.as_slice(), &late].concat();
        let closed = |this: &mut Self, fields: &[Var], body| {
            let body = this.lower(body);
            this.program.core.lambda(&[fields, &shared].concat(), body)
        };
        let (end, entry) = match case.otherwise {
            Otherwise::Fail(site) => (site, self.program.core.word(0)),
            Otherwise::Try(body) => (self.target.width.null(), closed(self, &[], body)),
        };
        let mut table = Node::Apply(self.program.core.word(end), entry);
        for alternative in case.alternatives.iter().rev() {
            let entry = closed(self, &alternative.fields, alternative.body);
            let core = &mut self.program.core;
            let row = core.apply(alternative.key, [entry]);
            let rest = core.add(table);
            table = Node::Apply(row, rest);
        }
        let subject = self.lower(case.subject);
        let core = &mut self.program.core;
        let table = core.add(table);
        let mut choice = core.apply(case.combinator, [table]);
        for &var in &early {
            let flip = core.add(Node::Combinator(Combinator::C(1)));
            let var = core.var(var);
            choice = core.apply(flip, [choice, var]);
        }
        let choice = core.apply(choice, [subject]);
        core.apply_vars(choice, &late)
    }
}
