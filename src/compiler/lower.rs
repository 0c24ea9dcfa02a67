//! Removes `let`, which leaves the pure lambda calculus and globals.
//!
//! A binding that uses no local variable becomes a global. Any other becomes the argument of a
//! lambda, unless it is recursive: then it becomes a global that takes those variables first, so
//! that all recursion is a cycle in the graph.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use petgraph::graph::{DiGraph, NodeIndex};

use super::core::{Binding, Core, Global, Id, Node, Program, Var};
use crate::text::deep;

pub fn remove_lets(program: &mut Program) {
    for global in 0..program.globals.len() {
        let (body, owner) = (program.globals[global].body, program.globals[global].name.clone());
        let mut lowering =
            Lowering { program, owner, replacements: HashMap::new(), free: FreeVariables::default() };
        let body = lowering.lower(body);
        program.globals[global].body = body;
    }
}

/// Remembers the free variables of each binding, so that nested ones are walked once.
#[derive(Default)]
struct FreeVariables(HashMap<Id, Rc<BTreeSet<Var>>>);

impl FreeVariables {
    fn of(&mut self, core: &Core, id: Id) -> Rc<BTreeSet<Var>> {
        if let Some(known) = self.0.get(&id) {
            return Rc::clone(known);
        }
        let mut found = BTreeSet::new();
        self.collect(core, id, &mut found);
        Rc::clone(self.0.entry(id).or_insert(Rc::new(found)))
    }

    fn collect(&mut self, core: &Core, id: Id, found: &mut BTreeSet<Var>) {
        deep(|| match &core[id] {
            Node::Var(var) => drop(found.insert(*var)),
            Node::Global(_) | Node::Word(_) => {}
            Node::Apply(function, argument) => {
                [function, argument].into_iter().for_each(|&part| self.collect(core, part, found))
            }
            Node::Lambda(var, body) => {
                self.collect(core, *body, found);
                found.remove(var);
            }
            Node::Let(bindings, body) => {
                for part in bindings.iter().map(|binding| binding.value).chain([*body]) {
                    found.extend(self.of(core, part).iter());
                }
                bindings.iter().for_each(|binding| _ = found.remove(&binding.var));
            }
        })
    }
}

struct Lowering<'a> {
    program: &'a mut Program,
    /// The top-level definition being lowered, after which new globals are named.
    owner: String,
    /// What stands for each variable that is no longer bound, and the variables in that.
    replacements: HashMap<Var, (Id, Vec<Var>)>,
    free: FreeVariables,
}

impl Lowering<'_> {
    fn lower(&mut self, id: Id) -> Id {
        deep(|| {
            let node = match self.program.core[id].clone() {
                Node::Var(var) => {
                    return self.replacements.get(&var).map_or(id, |(replacement, _)| *replacement);
                }
                Node::Global(_) | Node::Word(_) => return id,
                Node::Apply(function, argument) => Node::Apply(self.lower(function), self.lower(argument)),
                Node::Lambda(var, body) => Node::Lambda(var, self.lower(body)),
                Node::Let(bindings, body) => return self.lower_let(&bindings, body),
            };
            self.program.core.add(node)
        })
    }

    fn lower_let(&mut self, bindings: &[Binding], body: Id) -> Id {
        let mut arguments = Vec::new();
        for group in self.groups(bindings, body) {
            let free: BTreeSet<Var> = group.iter().flat_map(|binding| self.free_in(binding.value)).collect();
            let own: BTreeSet<Var> = group.iter().map(|binding| binding.var).collect();
            let outer: Vec<Var> = free.difference(&own).copied().collect();
            if outer.is_empty() || !free.is_disjoint(&own) {
                self.lift(&group, outer);
            } else {
                arguments.push((group[0].var, self.lower(group[0].value)));
            }
        }
        let body = self.lower(body);
        let core = &mut self.program.core;
        arguments.into_iter().rfold(body, |body, (var, value)| {
            let function = core.lambda(&[var], body);
            core.apply(function, [value])
        })
    }

    /// The variables that will be free in a term once it is lowered.
    fn free_in(&mut self, id: Id) -> Vec<Var> {
        let free = self.free.of(&self.program.core, id);
        let after = |var| self.replacements.get(var).map_or(std::slice::from_ref(var), |(_, vars)| vars);
        free.iter().flat_map(after).copied().collect()
    }

    /// The bindings that `body` needs, in mutually recursive groups, each after those it uses.
    fn groups<'b>(&mut self, bindings: &'b [Binding], body: Id) -> Vec<Vec<&'b Binding>> {
        let mut uses = DiGraph::<(), ()>::new();
        let nodes: HashMap<Var, NodeIndex> =
            bindings.iter().map(|binding| (binding.var, uses.add_node(()))).collect();
        let body_node = uses.add_node(());
        for (user, id) in
            bindings.iter().map(|binding| (nodes[&binding.var], binding.value)).chain([(body_node, body)])
        {
            let free = self.free.of(&self.program.core, id);
            uses.extend_with_edges(free.iter().filter_map(|var| Some((user, *nodes.get(var)?))));
        }
        let mut needed = petgraph::visit::Dfs::new(&uses, body_node);
        while needed.next(&uses).is_some() {}
        let groups = petgraph::algo::kosaraju_scc(&uses).into_iter();
        groups
            .filter(|group| group[0] != body_node && needed.discovered.contains(group[0].index()))
            .map(|group| group.iter().map(|node| &bindings[node.index()]).collect())
            .collect()
    }

    /// Makes globals of a group of bindings that use the variables `outer`.
    fn lift(&mut self, group: &[&Binding], outer: Vec<Var>) {
        let first = self.program.globals.len();
        for (binding, global) in group.iter().zip(first..) {
            let name = format!("{}.{}", self.owner, binding.name.text());
            self.program.globals.push(Global { name, span: binding.name.clone(), body: binding.value });
            let core = &mut self.program.core;
            let arguments: Vec<Id> = outer.iter().map(|&var| core.add(Node::Var(var))).collect();
            let function = core.add(Node::Global(global));
            self.replacements.insert(binding.var, (core.apply(function, arguments), outer.clone()));
        }
        for (binding, global) in group.iter().zip(first..) {
            let body = self.lower(binding.value);
            self.program.globals[global].body = self.program.core.lambda(&outer, body);
        }
    }
}
