//! Which variables a term uses, and how often.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use crate::models::ski::core::{Core, Id, Node, Var};
use crate::text::deep;

/// Remembers the free variables of the parts of each `let` and `case`, so that nested ones are
/// walked once.
#[derive(Default)]
pub struct FreeVariables(HashMap<Id, Rc<BTreeSet<Var>>>);

impl FreeVariables {
    pub fn of(&mut self, core: &Core, id: Id) -> Rc<BTreeSet<Var>> {
        if let Some(known) = self.0.get(&id) {
            return Rc::clone(known);
        }
        let mut found = BTreeSet::new();
        self.collect(core, id, &mut found);
        Rc::clone(self.0.entry(id).or_insert(Rc::new(found)))
    }

    fn collect(&mut self, core: &Core, id: Id, found: &mut BTreeSet<Var>) {
        let node = &core[id];
        for part in node.parts() {
            deep(|| match node {
                Node::Let(..) | Node::Case(_) => found.extend(self.of(core, part).iter()),
                _ => self.collect(core, part, found),
            });
        }
        match node {
            Node::Var(var) => {
                found.insert(*var);
            }
            Node::Lambda(var, _) => {
                found.remove(var);
            }
            Node::Let(bindings, _) => {
                for binding in bindings {
                    found.remove(&binding.var);
                }
            }
            Node::Case(case) => {
                for field in case.fields() {
                    found.remove(field);
                }
            }
            Node::Global(_) | Node::Word(_) | Node::Combinator(_) | Node::Apply(..) => {}
        }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Uses {
    pub count: u32,
    /// Whether one is under a lambda that the variable's `let` is not, and may so happen many times.
    pub repeated: bool,
    lambdas: u32,
}

/// The uses of each variable that a `let` in a term binds.
pub fn count_uses(core: &Core, root: Id) -> HashMap<Var, Uses> {
    let mut all: HashMap<Var, Uses> = HashMap::new();
    let mut waiting = vec![(root, 0)];
    while let Some((id, lambdas)) = waiting.pop() {
        match &core[id] {
            Node::Var(var) => {
                if let Some(uses) = all.get_mut(var) {
                    uses.count += 1;
                    uses.repeated |= uses.lambdas != lambdas;
                }
            }
            Node::Let(bindings, _) => {
                for binding in bindings {
                    all.insert(binding.var, Uses { lambdas, ..Uses::default() });
                }
            }
            _ => {}
        }
        let inner = lambdas + u32::from(matches!(core[id], Node::Lambda(..)));
        waiting.extend(core[id].parts().into_iter().map(|part| (part, inner)));
    }
    all
}
