//! What becomes of a binding of `let`. The first that fits:
//!
//! - Used once, where that repeats no work: it takes the place of its use.
//! - With no local variables: a global.
//! - A recursive function, or a fallback: a global that takes its variables first.
//! - A recursive value: tied into a cycle by `Y`, so that it is computed once.
//! - Otherwise: the argument of a lambda.

use std::collections::{BTreeSet, HashMap};

use petgraph::graph::{DiGraph, NodeIndex};

use super::{Lowering, Replacement};
use crate::models::ski::core::{Binding, Global, Id, Node, Var};

impl Lowering<'_> {
    pub(super) fn lower_let(&mut self, bindings: &[Binding], body: Id) -> Id {
        let mut arguments = Vec::new();
        for group in self.groups(bindings, body) {
            let free = self.free_in(group.iter().map(|binding| binding.value));
            let own: BTreeSet<Var> = group.iter().map(|binding| binding.var).collect();
            let first = group[0];
            let recursive = !free.is_disjoint(&own);
            let outer: Vec<Var> = free.difference(&own).copied().collect();
            if !recursive && self.can_move(first) {
                let value = self.lower(first.value);
                self.replacements.insert(first.var, Replacement { term: value, vars: outer });
            } else if outer.is_empty() || first.is_fallback {
                self.lift(&group, outer);
            } else if recursive {
                arguments.extend(self.tie(&group));
            } else {
                arguments.push((first.var, self.lower(first.value)));
            }
        }
        let body = self.lower(body);
        let core = &mut self.program.core;
        arguments.iter().rfold(body, |body, &(var, value)| {
            let function = core.lambda(&[var], body);
            core.apply(function, [value])
        })
    }

    fn is_function(&self, binding: &Binding) -> bool {
        matches!(self.program.core[binding.value], Node::Lambda(..))
    }

    fn can_move(&self, binding: &Binding) -> bool {
        let uses = self.uses[&binding.var];
        match self.program.core[binding.value] {
            Node::Word(_) | Node::Global(_) => true,
            Node::Var(var) if !self.replacements.contains_key(&var) => true,
            _ => uses.count == 1 && !uses.repeated,
        }
    }

    /// The bindings that `body` needs, in mutually recursive groups, each after those it uses.
    fn groups<'b>(&mut self, bindings: &'b [Binding], body: Id) -> Vec<Vec<&'b Binding>> {
        let mut uses = DiGraph::<(), ()>::new();
        let nodes: HashMap<Var, NodeIndex> =
            bindings.iter().map(|binding| (binding.var, uses.add_node(()))).collect();
        let body_node = uses.add_node(());
        let values = bindings.iter().map(|binding| (nodes[&binding.var], binding.value));
        for (user, id) in values.chain([(body_node, body)]) {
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
            let owner = &self.program.globals[self.owner];
            let span = binding.name.clone();
            let is_name = !binding.is_fallback && !matches!(span.text(), "(" | "[" | "case");
            let own = if is_name { span.text().into() } else { span.line().to_string() };
            let name = format!("{}.{own}", owner.name);
            let role = owner.role;
            self.program.globals.push(Global { name, span, body: binding.value, role });
            let function = self.program.core.add(Node::Global(global));
            let term = self.program.core.apply_vars(function, &outer);
            self.replacements.insert(binding.var, Replacement { term, vars: outer.clone() });
        }
        for (binding, global) in group.iter().zip(first..) {
            let body = self.lower(binding.value);
            self.program.globals[global].body = self.program.core.lambda(&outer, body);
        }
    }

    /// Lifts the functions of a recursive group. Returns the argument that binds its values.
    fn tie(&mut self, group: &[&Binding]) -> Option<(Var, Id)> {
        // With no Y, a value is computed again at each use, as a function is.
        let knot = self.target.code("Y");
        let (functions, values): (Vec<&Binding>, Vec<&Binding>) =
            group.iter().partition(|binding| knot.is_none() || self.is_function(binding));
        // Several values are tied as one tuple, `\select -> select a b c`, and each use selects.
        let core = &mut self.program.core;
        let whole = if let [value] = values[..] { value.var } else { core.fresh() };
        let fields = core.fresh_many(values.len());
        let select = core.fresh();
        for (value, &field) in values.iter().zip(&fields).filter(|(value, _)| value.var != whole) {
            let tuple = core.var(whole);
            let field = core.var(field);
            let selector = core.lambda(&fields, field);
            let term = core.apply(tuple, [selector]);
            self.replacements.insert(value.var, Replacement { term, vars: vec![whole] });
        }
        let mut outer = self.free_in(functions.iter().map(|binding| binding.value));
        for function in &functions {
            outer.remove(&function.var);
        }
        self.lift(&functions, outer.into_iter().collect());

        let bodies: Vec<Id> = values.iter().map(|binding| self.lower(binding.value)).collect();
        let core = &mut self.program.core;
        let body = match bodies[..] {
            [] => return None,
            [body] => body,
            _ => {
                let selector = core.var(select);
                let selected = core.apply_vars(selector, &fields);
                let constructor = core.lambda(&[&fields[..], &[select]].concat(), selected);
                core.apply(constructor, bodies)
            }
        };
        let knot = core.word(knot?);
        let function = core.lambda(&[whole], body);
        Some((whole, core.apply(knot, [function])))
    }
}
