//! Functions: their closures, their parameters and their calls.

use std::collections::HashSet;

use indexmap::IndexSet;

use super::cache::{Frame, Slots};
use super::{Context, Generator, Home};
use crate::models::zinc::code::{Item, Label, Op, Operand};
use crate::models::zinc::lambda::{Node, Term};
use crate::models::zinc::sml::typed::Variable;
use crate::models::zinc::values::{CACHE_SLOTS, CLOSURE_TAG};

/// A function whose code is yet to be written.
pub struct Waiting {
    term: Term,
    entry: Label,
    frame: Frame,
}

impl Generator<'_> {
    /// What a closure for a function must hold, with some variables that are not bound yet.
    pub(super) fn captured(&self, function: Term, coming: &HashSet<Variable>) -> Vec<Variable> {
        // It looks through the uses or the candidates, whichever are fewer. Either can be the whole program's.
        let uses = self.uses.within(function);
        let candidates = self.frame.variables().chain(coming.iter().copied());
        let mut found: Vec<Variable> = candidates.take(uses.len()).collect();
        if found.len() == uses.len() {
            found = uses.to_vec();
        } else {
            found.retain(|&variable| self.uses.occurs(variable, function));
            found.sort_by_cached_key(|&variable| self.uses.first(variable, function));
        }
        let found: IndexSet<Variable> = found.into_iter().collect();
        found.into_iter().filter(|variable| self.is_local(*variable) || coming.contains(variable)).collect()
    }

    pub(super) fn is_closed(&self, term: Term) -> bool {
        matches!(self.terms.node(term), Node::Function { .. })
            && self.captured(term, &HashSet::new()).is_empty()
    }

    /// Returns the label that its code will have.
    fn enqueue(&mut self, term: Term, name: Option<Variable>, captured: &[Variable]) -> Label {
        let entry = self.code.label();
        let function = match name.and_then(|name| self.variables.name(name)) {
            Some(name) => Some(self.code.add_function(name, entry, self.terms.span(term))),
            None => self.frame.function,
        };
        let frame = Frame::new(name.map(|name| (name, entry)), captured.iter().copied().collect(), function);
        self.waiting.push_back(Waiting { term, entry, frame });
        entry
    }

    pub(super) fn function_body(&mut self, Waiting { term, entry, frame }: Waiting) {
        self.code.items.push(if frame.captured.is_empty() {
            Item::Closure(entry)
        } else {
            Item::Label(entry)
        });
        self.frame = frame;
        self.grab_parameters(term);
    }

    /// Takes a function's arguments from the stack, and goes on with its body. If one is missing, its Grab
    /// returns a closure of the environment and the slots below its own.
    pub(super) fn grab_parameters(&mut self, function: Term) {
        let Node::Function { parameters, body } = self.terms.node(function) else {
            unreachable!("it is a function")
        };
        self.span = self.terms.span(function);
        let mut slot = self.compact(*body);
        for &parameter in parameters {
            if slot == CACHE_SLOTS {
                self.flush();
                slot = 0;
            }
            self.emit_about(Some(parameter), (Op::Grab(slot), Vec::new()));
            slot += 1;
        }
        self.term(*body, Context::Tail);
    }

    pub(super) fn define_closed(&mut self, functions: &[(Variable, Term)]) {
        for &(name, function) in functions {
            let entry = self.enqueue(function, Some(name), &[]);
            self.homes.insert(name, Home::Closed(entry));
        }
    }

    /// Leaves a closure in the accumulator. A captured variable that is not bound yet is filled in later.
    pub(super) fn closure(&mut self, function: Term, name: Option<Variable>, captured: &[Variable]) {
        let entry = self.enqueue(function, name, captured);
        let Some((&last, others)) = captured.split_last() else {
            return self.emit(Op::ConstBlock, [Operand::Closure(entry)]);
        };
        for &variable in others {
            if self.is_local(variable) { self.push_variable(variable) } else { self.emit(Op::Push, []) }
        }
        if self.is_local(last) {
            self.load(last);
        }
        let size = captured.len() + 1;
        self.emit(Op::Cur, [Operand::Header { size, tag: CLOSURE_TAG }, size.into(), Operand::Label(entry)]);
    }

    /// Binds functions that may call each other. `whole` is they and their scope.
    pub(super) fn bind_recursively(
        &mut self,
        functions: &[(Variable, Term)],
        whole: Term,
        context: &mut Context,
    ) {
        if functions.iter().all(|&(_, function)| self.is_closed(function)) {
            return self.define_closed(functions);
        }
        let mut coming: HashSet<Variable> = functions.iter().map(|&(name, _)| name).collect();
        let mut holes = Vec::new();
        for &(name, function) in functions {
            coming.remove(&name);
            let captured = self.captured(function, &coming);
            if captured.is_empty() {
                self.define_closed(&[(name, function)]);
            } else if self.uses.is_used(name) {
                self.span = self.terms.span(function);
                self.closure(function, Some(name), &captured);
                self.store(name, whole, context);
                let later = (1..).zip(captured).filter(|(_, variable)| coming.contains(variable));
                holes.extend(later.map(|(field, variable): (usize, _)| (name, field, variable)));
            }
        }
        for (closure, field, variable) in holes {
            self.push_variable(closure);
            self.load(variable);
            self.emit(Op::SetField, [field.into()]);
        }
    }

    /// A tail call only pushes its arguments and jumps. Any other pushes a frame first.
    pub(super) fn apply(&mut self, function: Term, arguments: &[Term], context: Context) {
        let span = self.span;
        let Context::Value(kept) = context else { return self.jump_with(function, arguments) };
        let saved = self.save(kept);
        let flushes = self.frame.flushed.len();
        let after = self.code.label();
        self.emit(Op::Reduce, [Operand::Label(after)]);
        self.jump_with(function, arguments);
        self.frame.flushed.truncate(flushes);
        self.place(after);
        self.span = span;
        self.restore(&saved);
    }

    fn jump_with(&mut self, function: Term, arguments: &[Term]) {
        let span = self.span;
        let in_order: Vec<Term> = arguments.iter().rev().copied().collect();
        self.push_all(&in_order, self.needed(function));
        self.span = span;
        match *self.terms.node(function) {
            Node::Variable(variable) => self.jump_to(variable),
            Node::Primitive(..) => {
                self.value(function, Slots::NONE);
                self.emit(Op::Apply, []);
            }
            // Its Grab takes the arguments, or its Return finds them.
            Node::Function { .. } => self.grab_parameters(function),
            _ => self.term(function, Context::Tail),
        }
    }

    fn jump_to(&mut self, function: Variable) {
        let operation = match (self.homes.get(&function), self.frame.own) {
            (_, Some((own, entry))) if own == function && self.frame.flushed.is_empty() => {
                (Op::Branch, vec![Operand::Label(entry)])
            }
            (Some(&Home::Closed(entry)), _) => (Op::Call, vec![Operand::Closure(entry)]),
            _ => {
                self.load(function);
                (Op::Apply, Vec::new())
            }
        };
        self.emit_about(Some(function), operation);
    }
}
