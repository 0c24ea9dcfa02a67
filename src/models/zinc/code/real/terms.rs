//! The code for each kind of term.

use std::collections::HashSet;

use super::cache::{Catch, Slots};
use super::{Context, Generator};
use crate::models::zinc::code::instruction::{load_constant, primitive_code};
use crate::models::zinc::code::{Op, Operand};
use crate::models::zinc::lambda::{Constant, Node, Primitive, Term};
use crate::models::zinc::sml::ast::Literal;
use crate::models::zinc::sml::typed::Variable;
use crate::text::deep;

impl Generator<'_> {
    pub(super) fn value(&mut self, term: Term, kept: Slots) {
        self.term(term, Context::Value(kept));
    }

    pub(super) fn term(&mut self, term: Term, context: Context) {
        if self.frame.state.is_none() {
            return;
        }
        let outer_span = std::mem::replace(&mut self.span, self.terms.span(term));
        let flushes = self.frame.flushed.len();
        deep(|| self.node(term, context));
        if let Context::Tail = context {
            self.emit(Op::Return, []);
        }
        self.unflush(flushes);
        self.span = outer_span;
    }

    /// What is still reached after it has its value in the accumulator.
    fn node(&mut self, term: Term, mut context: Context) {
        let kept = context.kept();
        match *self.terms.node(term) {
            Node::Variable(variable) => self.load(variable),
            Node::Constant(id) => self.emit_about(None, load_constant(id, self.terms)),
            Node::Function { .. } => match (context, self.captured(term, &HashSet::new())) {
                // An argument may be waiting already, and then no closure is needed.
                (Context::Tail, captured) if !captured.is_empty() => self.grab_parameters(term),
                (_, captured) => self.closure(term, None, &captured),
            },
            Node::Apply { function, ref arguments } => self.apply(function, arguments, context),
            Node::Let { variable, value, body } => {
                self.bind(variable, value, body, &mut context);
                self.term(body, context);
            }
            Node::Recursive { ref functions, body } => {
                self.bind_recursively(functions, term, &mut context);
                self.term(body, context);
            }
            Node::Sequence { first, second } => {
                self.effect(first, kept | self.needed(second));
                self.term(second, context);
            }
            Node::Primitive(ref primitive, ref operands) => self.primitive(primitive, operands, kept),
            Node::If { condition, then, otherwise } => self.choice(condition, then, otherwise, context),
            Node::Switch { subject, ref cases, otherwise } => {
                let table = self.code.switch_table(cases, otherwise);
                self.value(subject, kept | self.needed(term));
                self.emit(Op::Switch, table.operands);
                self.alternatives(&table.arms, context);
            }
            Node::Catch { label, body, handler } => self.catch(label, body, handler, context),
            Node::Exit(label) => self.exit(label),
            Node::Handle { body, exception, handler } => self.handle(body, exception, handler, context),
        }
    }

    /// Evaluates a term whose value is not wanted.
    pub(super) fn effect(&mut self, term: Term, kept: Slots) {
        match *self.terms.node(term) {
            Node::Variable(_) | Node::Constant(_) | Node::Function { .. } => {}
            Node::Primitive(Primitive::Field(_), ref operands) => deep(|| self.effect(operands[0], kept)),
            Node::Sequence { first, second } => deep(|| {
                self.effect(first, kept | self.needed(second));
                self.effect(second, kept);
            }),
            _ => self.value(term, kept),
        }
    }

    fn bind(&mut self, variable: Variable, value: Term, body: Term, context: &mut Context) {
        let kept = context.kept() | self.needed(body);
        if !self.uses.is_used(variable) {
            return self.effect(value, kept);
        }
        if self.is_closed(value) {
            return self.define_closed(&[(variable, value)]);
        }
        if let Node::Function { .. } = self.terms.node(value) {
            self.closure(value, Some(variable), &self.captured(value, &HashSet::new()));
        } else {
            self.value(value, kept);
        }
        self.store(variable, body, context);
    }

    /// Pushes the values of some terms, from the first to the last.
    pub(super) fn push_all(&mut self, terms: &[Term], kept: Slots) {
        let mut needed_later = vec![kept];
        for &term in terms.iter().skip(1).rev() {
            needed_later.push(needed_later[needed_later.len() - 1] | self.needed(term));
        }
        for (&term, kept) in terms.iter().zip(needed_later.into_iter().rev()) {
            if let Node::Variable(variable) = *self.terms.node(term) {
                self.push_variable(variable);
            } else {
                self.value(term, kept);
                self.emit(Op::Push, []);
            }
        }
    }

    /// The last goes to the accumulator, and the others to the stack.
    pub(super) fn operands(&mut self, operands: &[Term], kept: Slots) {
        if let Some((&last, others)) = operands.split_last() {
            self.push_all(others, kept | self.needed(last));
            self.value(last, kept);
        }
    }

    fn primitive(&mut self, primitive: &Primitive, operands: &[Term], kept: Slots) {
        let last = operands[operands.len() - 1];
        match (primitive, self.terms.constant(last)) {
            (Primitive::Add | Primitive::Subtract, Some(&Constant::Literal(Literal::Integer(number)))) => {
                self.value(operands[0], kept);
                let difference = if *primitive == Primitive::Add { number } else { -number };
                return self.emit(Op::AddConst, [Operand::Number(difference)]);
            }
            (Primitive::Subtract, _) => self.operands(&[operands[1], operands[0]], kept),
            _ => self.operands(operands, kept),
        }
        for operation in primitive_code(primitive, operands.len()) {
            self.emit_about(None, operation);
        }
    }

    fn catch(&mut self, label: Variable, body: Term, handler: Term, context: Context) {
        let start = self.code.label();
        let end = self.code.label();
        let needed = context.kept() | self.needed(handler);
        self.frame.catches.push(Catch { label, handler: start, needed, flushes: self.frame.flushed.len() });
        self.term(body, context);
        self.frame.catches.pop();
        self.emit(Op::Branch, [Operand::Label(end)]);
        self.place(start);
        self.term(handler, context);
        self.place(end);
    }

    pub(super) fn catch_of(&self, label: Variable) -> Catch {
        *self.frame.catches.iter().rfind(|catch| catch.label == label).expect("an Exit is inside its Catch")
    }

    fn exit(&mut self, label: Variable) {
        let catch = self.catch_of(label);
        // Other branches are still inside the flushes that this one leaves.
        let left = self.frame.flushed[catch.flushes..].to_vec();
        self.unflush(catch.flushes);
        self.emit(Op::Branch, [Operand::Label(catch.handler)]);
        self.frame.flushed.extend(left);
    }

    /// What the handler and the code after it need is saved under the trap.
    fn handle(&mut self, body: Term, exception: Variable, handler: Term, mut context: Context) {
        let start = self.code.label();
        let end = self.code.label();
        let saved = self.save(context.kept() | self.needed(handler));
        self.emit(Op::PushTrap, [Operand::Label(start)]);
        self.value(body, Slots::NONE);
        self.emit(Op::PopTrap, []);
        self.restore(&saved);
        match context {
            Context::Tail => self.emit(Op::Return, []),
            Context::Value(_) => self.emit(Op::Branch, [Operand::Label(end)]),
        }

        self.place(start);
        self.restore(&saved);
        let flushes = self.frame.flushed.len();
        if self.uses.is_used(exception) {
            self.store(exception, handler, &mut context);
        }
        self.term(handler, context);
        self.unflush(flushes);
        self.place(end);
    }
}
