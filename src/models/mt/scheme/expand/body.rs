//! Bodies, whose definitions may all mention each other.
//!
//! A local function is passed its free variables, so each of them needs a value before the function is first
//! mentioned. A definition that comes too late for that is computed early, and one that needs itself is
//! computed at each use. Neither may read or write, which is checked once all calls are known.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::DfsPostOrder;

use super::keywords::malformed;
use super::{Expander, Formals, name_of};
use crate::models::mt::scheme::datum::{Datum, Shape};
use crate::models::mt::scheme::tree::{Expression, Form, FunctionId, Step, Variable, VariableId};
use crate::text::{Result, Span, deep};

/// A form of a body or of the top level. An expression counts as a definition with no name.
pub struct Definition<'a> {
    pub name: Option<&'a Datum>,
    pub(super) initial: Initial<'a>,
    pub form: &'a Datum,
}

pub(super) enum Initial<'a> {
    Value(&'a Datum),
    Procedure { formals: Formals<'a>, body: &'a [Datum] },
}

impl<'a> Definition<'a> {
    /// Of a `define` form.
    pub fn of(form: &'a Datum) -> Result<Self> {
        let [target, rest @ ..] = form.operands() else { return Err(malformed(form, form)) };
        match (&target.shape, rest) {
            (Shape::List { items, tail }, body) if !items.is_empty() => {
                let formals = Formals { required: &items[1..], rest: tail.as_deref() };
                Ok(Self { name: Some(&items[0]), initial: Initial::Procedure { formals, body }, form })
            }
            (_, [value]) => Ok(Self { name: Some(target), initial: Initial::Value(value), form }),
            _ => Err(malformed(form, form)),
        }
    }
}

/// Which of the open bodies defines a name, and in which of its forms.
#[derive(Clone, Copy)]
pub struct Position {
    body: usize,
    form: usize,
}

/// Which of a body's forms mention which.
pub struct Mentions {
    function: FunctionId,
    /// The form that is being expanded.
    current: usize,
    graph: DiGraph<(), ()>,
    /// Mentions that are evaluated before the form that defines them.
    early: Vec<(usize, Span)>,
}

/// A form of a body, expanded.
struct Statement<'a> {
    variable: Option<VariableId>,
    name: &'a str,
    /// Until it has its place among the steps. A function needs none.
    value: Option<Expression>,
}

impl<'a> Expander<'a> {
    /// Lists some forms, with those inside each `begin` in its place.
    pub(super) fn gather(&self, forms: &'a [Datum], definitions: &mut Vec<Definition<'a>>) -> Result<()> {
        for form in forms {
            if self.is_form(form, "begin") {
                deep(|| self.gather(form.operands(), definitions))?;
            } else if self.is_form(form, "define") {
                definitions.push(Definition::of(form)?);
            } else {
                definitions.push(Definition { name: None, initial: Initial::Value(form), form });
            }
        }
        Ok(())
    }

    pub(super) fn initial_value(&mut self, definition: &Definition<'a>) -> Result<Expression> {
        match (&definition.initial, definition.name) {
            (Initial::Value(value), None) => self.expression(value),
            (Initial::Value(value), Some(name)) => self.value_for(name, value),
            (Initial::Procedure { formals, body }, name) => {
                let function = self.new_function(name.map(name_of).transpose()?, &definition.form.span);
                deep(|| self.procedure(function, *formals, body, definition.form))
            }
        }
    }

    pub(super) fn body(&mut self, forms: &'a [Datum], around: &Datum) -> Result<Expression> {
        let mut definitions = Vec::new();
        self.gather(forms, &mut definitions)?;
        match definitions.pop() {
            Some(Definition { name: None, form, .. }) => {
                self.recursive_scope(&definitions, &around.span, |this| this.expression(form))
            }
            Some(last) => Err(last
                .form
                .span
                .error("this body ends with a definition")
                .help("add an expression for its value, or look for a missing `)` before it")),
            None => Err(malformed(around, around)),
        }
    }

    pub(super) fn mention(&mut self, position: Position, span: &Span) {
        let body = &mut self.bodies[position.body];
        body.graph.add_edge(NodeIndex::new(body.current), NodeIndex::new(position.form), ());
        if body.function == self.current && position.form >= body.current {
            body.early.push((position.form, span.clone()));
        }
    }

    /// Some definitions and then `last`, all in the scope of those definitions.
    pub(super) fn recursive_scope(
        &mut self,
        definitions: &[Definition<'a>],
        span: &Span,
        last: impl FnOnce(&mut Self) -> Result<Expression>,
    ) -> Result<Expression> {
        if definitions.is_empty() {
            return last(self);
        }
        self.scope(|this| {
            let steps = this.steps(definitions)?;
            Ok(Expression::block(steps, last(this)?, span))
        })
    }

    /// Leaves the definitions in scope.
    fn steps(&mut self, definitions: &[Definition<'a>]) -> Result<Vec<Step>> {
        let body = self.bodies.len();
        let mut variables =
            self.declare(definitions.iter().filter_map(|definition| definition.name))?.into_iter();
        let mut statements = Vec::new();
        let mut graph = DiGraph::new();
        for (form, definition) in definitions.iter().enumerate() {
            let mut statement = Statement { variable: None, name: "", value: None };
            if let Some(name) = definition.name {
                statement = Statement { variable: variables.next(), name: name_of(name)?, value: None };
                self.set_position(statement.name, Some(Position { body, form }));
            }
            statements.push(statement);
            graph.add_node(());
        }
        self.bodies.push(Mentions { function: self.current, current: 0, graph, early: Vec::new() });
        for (form, definition) in definitions.iter().enumerate() {
            self.bodies[body].current = form;
            let value = self.initial_value(definition)?;
            match (statements[form].variable, &value.form) {
                (Some(variable), Form::Lambda(id)) => {
                    self.program.variables[variable] = Variable::Function(*id)
                }
                _ => statements[form].value = Some(value),
            }
        }
        let mentions = self.bodies.remove(body);
        for statement in statements.iter().filter(|statement| statement.variable.is_some()) {
            self.set_position(statement.name, None);
        }
        if let Some((form, span)) = mentions.early.iter().find(|(form, _)| statements[*form].value.is_some())
        {
            return Err(span
                .error(format!("`{}` is used before it has a value", statements[*form].name))
                .help("move its definition up, or rename it if an outer variable is meant here"));
        }
        self.recompute_cycles(&mut statements, &mentions.graph);
        Ok(self.in_order(statements, &mentions.graph))
    }

    fn set_position(&mut self, name: &str, position: Option<Position>) {
        if let Some(local) = self.locals.get_mut(name).and_then(|bindings| bindings.last_mut()) {
            local.definition = position;
        }
    }

    fn recompute_cycles(&mut self, statements: &mut [Statement], graph: &DiGraph<(), ()>) {
        for component in kosaraju_scc(graph) {
            if component.len() == 1 && !graph.contains_edge(component[0], component[0]) {
                continue;
            }
            for node in component {
                let statement = &mut statements[node.index()];
                if let Some(variable) = statement.variable
                    && let Some(value) = statement.value.take()
                {
                    self.program.variables[variable] =
                        Variable::Recomputed(self.out_of_turn(statement.name, value));
                }
            }
        }
    }

    /// The forms as they were written, but each after the definitions that it needs.
    fn in_order(&mut self, mut statements: Vec<Statement>, graph: &DiGraph<(), ()>) -> Vec<Step> {
        let mut steps = Vec::new();
        let mut search = DfsPostOrder::empty(graph);
        for turn in 0..statements.len() {
            if statements[turn].value.is_none() {
                continue;
            }
            search.move_to(NodeIndex::new(turn));
            while let Some(node) = search.next(graph) {
                let statement = &mut statements[node.index()];
                let Some(mut value) = statement.value.take() else { continue };
                if node.index() != turn {
                    let span = value.span.clone();
                    let early = Form::Lambda(self.out_of_turn(statement.name, value));
                    value = Form::call(early.at(&span), Vec::new()).at(&span);
                }
                steps.push(match statement.variable {
                    Some(variable) => Step::Bind(variable, value),
                    None => Step::Evaluate(value),
                });
            }
        }
        steps
    }

    /// A function that computes a definition's value.
    fn out_of_turn(&mut self, name: &str, value: Expression) -> FunctionId {
        let span = value.span.clone();
        let id = self.new_function(Some(name), &span);
        // With no tail call, a value that truly needs itself fills the stack, and does not loop for ever.
        let mut steps = Vec::new();
        let result = Form::Variable(self.temporary(value, &mut steps));
        let function = &mut self.program.functions[id];
        function.body = Expression::block(steps, result.at(&span), &span);
        function.out_of_turn = Some(name.into());
        id
    }
}
