//! Finds which bindings use which, so that each is generalised before its users are checked.
//!
//! One walk serves some declarations and all that are nested in them.

use std::collections::{HashMap, HashSet};

use petgraph::graph::{DiGraph, NodeIndex};

use crate::models::ski::haskell::ast::{
    Declarations, Equation, Expr, ExprKind, Name, Pattern, Piece, Qualifier, Rhs, split_name,
};
use crate::text::deep;

/// For some declarations, by their address: their mutually recursive groups, each after those that it uses.
/// The functions are numbered first, and then the patterns.
pub type Groups = HashMap<*const Declarations, Vec<Vec<usize>>>;

/// A binding, by how many declarations are open around its own, and its number in those.
#[derive(Clone, Copy)]
struct Binding {
    depth: usize,
    number: usize,
}

/// Declarations that are being walked.
struct Open {
    current: usize,
    uses: Vec<(usize, usize)>,
}

struct Walk<'a, 'g> {
    module: &'a str,
    /// For each name, what it has stood for, innermost last. A use of `None` does not matter.
    scope: HashMap<&'a str, Vec<Option<Binding>>>,
    bound: Vec<&'a str>,
    open: Vec<Open>,
    groups: &'g mut Groups,
}

/// `module` is the name by which its own top level may be qualified.
pub fn find_groups<'a>(declarations: &'a Declarations, module: &'a str, groups: &mut Groups) {
    Walk { module, scope: HashMap::new(), bound: Vec::new(), open: Vec::new(), groups }
        .declarations(declarations);
}

impl<'a> Walk<'a, '_> {
    fn bind(&mut self, name: &'a Name, binding: Option<Binding>) {
        self.scope.entry(name.text()).or_default().push(binding);
        self.bound.push(name.text());
    }

    fn bind_pattern(&mut self, pattern: &'a Pattern) {
        for name in pattern.variables() {
            self.bind(name, None);
        }
    }

    fn scoped(&mut self, walk: impl FnOnce(&mut Self)) {
        let outer = self.bound.len();
        walk(self);
        for name in self.bound.split_off(outer) {
            self.scope.entry(name).or_default().pop();
        }
    }

    /// Leaves their names bound.
    fn declarations(&mut self, declarations: &'a Declarations) {
        let Declarations { functions, patterns, signatures, .. } = declarations;
        let count = functions.len() + patterns.len();
        if count == 0 {
            return;
        }
        let signed: HashSet<&str> = signatures.iter().flat_map(|it| &it.names).map(Name::text).collect();
        let depth = self.open.len();
        for (number, function) in functions.iter().enumerate() {
            let is_signed = signed.contains(function.name.text());
            self.bind(&function.name, if is_signed { None } else { Some(Binding { depth, number }) });
        }
        for (number, (pattern, _)) in (functions.len()..).zip(patterns) {
            for name in pattern.variables() {
                self.bind(name, Some(Binding { depth, number }));
            }
        }
        self.open.push(Open { current: 0, uses: Vec::new() });
        for number in 0..count {
            self.open[depth].current = number;
            match functions.get(number) {
                Some(function) => self.equations(&function.equations),
                None => self.rhs(&patterns[number - functions.len()].1),
            }
        }
        let uses = self.open.pop().map(|open| open.uses).unwrap_or_default();
        self.groups.insert(std::ptr::from_ref(declarations), components(count, &uses));
        for name in declarations.names() {
            if let Some(binding) = self.scope.get_mut(name.text()).and_then(|all| all.last_mut()) {
                *binding = None;
            }
        }
    }

    fn name(&mut self, name: &Name) {
        let (qualifier, bare) = split_name(name.text());
        let Some(bindings) = self.scope.get(bare) else { return };
        let binding = match qualifier {
            None => bindings.last(),
            Some(module) if module == self.module => bindings.first(),
            Some(_) => None,
        };
        if let Some(&Some(Binding { depth, number })) = binding {
            let open = &mut self.open[depth];
            open.uses.push((open.current, number));
        }
    }

    fn equations(&mut self, equations: &'a [Equation]) {
        for Equation { patterns, rhs } in equations {
            self.scoped(|this| {
                for pattern in patterns {
                    this.bind_pattern(pattern);
                }
                this.rhs(rhs);
            });
        }
    }

    fn rhs(&mut self, Rhs { guarded, locals }: &'a Rhs) {
        self.scoped(|this| {
            this.declarations(locals);
            for (guard, body) in guarded {
                this.qualified(guard, Some(body));
            }
        });
    }

    fn qualified(&mut self, qualifiers: &'a [Qualifier], body: Option<&'a Expr>) {
        self.scoped(|this| {
            for qualifier in qualifiers {
                match qualifier {
                    Qualifier::Test(test) => this.expression(test),
                    Qualifier::Let(declarations) => this.declarations(declarations),
                    Qualifier::Bind(pattern, source) => {
                        this.expression(source);
                        this.bind_pattern(pattern);
                    }
                }
            }
            this.expressions(body);
        });
    }

    fn expressions(&mut self, exprs: impl IntoIterator<Item = &'a Expr>) {
        for expr in exprs {
            self.expression(expr);
        }
    }

    fn expression(&mut self, Expr { span, kind }: &'a Expr) {
        use ExprKind::*;
        deep(|| match kind {
            Name => self.name(span),
            Literal(_) | Wildcard | As(_) | Lazy(_) | Strict(_) | Typed(_) => {}
            Apply(function, arguments) => self.expressions([&**function].into_iter().chain(arguments)),
            Infix(pieces) => {
                for piece in pieces {
                    match piece {
                        Piece::Operand(operand) => self.expression(operand),
                        Piece::Operator(name) => self.name(name),
                        Piece::Negate(_) => {}
                    }
                }
            }
            RightSection(parts) => self.expressions(parts.iter()),
            If(parts) => self.expressions(parts.iter()),
            Tuple(parts) | List(parts) | Range(_, parts) => self.expressions(parts),
            TupleSection(parts) => self.expressions(parts.iter().flatten()),
            Lambda(equations) => self.equations(equations),
            Let(declarations, body) => self.scoped(|this| {
                this.declarations(declarations);
                this.expression(body);
            }),
            Case(subject, alternatives) => {
                self.expression(subject);
                self.equations(alternatives);
            }
            Comprehension(element, qualifiers) => self.qualified(qualifiers, Some(element)),
            Do(statements) => self.qualified(statements, None),
            Record(head, fields) => {
                self.expressions([&**head].into_iter().chain(fields.iter().map(|(_, value)| value)))
            }
            Signed(inner, _) => self.expression(inner),
        });
    }
}

/// The nodes are numbered backward, so that groups that do not use each other keep their order.
fn components(count: usize, uses: &[(usize, usize)]) -> Vec<Vec<usize>> {
    let mut graph = DiGraph::<(), ()>::new();
    for _ in 0..count {
        graph.add_node(());
    }
    let node = |number: usize| NodeIndex::new(count - 1 - number);
    graph.extend_with_edges(uses.iter().map(|&(user, used)| (node(user), node(used))));
    let mut groups = Vec::new();
    for component in petgraph::algo::kosaraju_scc(&graph) {
        let mut group: Vec<usize> = component.iter().map(|node| count - 1 - node.index()).collect();
        group.sort_unstable();
        groups.push(group);
    }
    groups
}
