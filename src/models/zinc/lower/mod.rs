//! Typed trees to lambda terms.

mod builtin;
mod coverage;
mod declaration;
mod matching;
mod pattern;

use std::collections::HashMap;

pub use builtin::operator_functions;
use matching::Failure;

use super::lambda::{Comparison, Condition, Constant, ConstantId, Node, Primitive, Term, Terms};
use super::sml::ast::Fields;
use super::sml::typed::{
    Builtin, Constructor, Expression, ExpressionKind as Kind, Rule, Variable, Variables,
};
use super::sml::types::Types;
use crate::models::options::Translation;
use crate::text::{Diagnostic, Span, deep};

/// What a variable that needs no place of its own stands for.
#[derive(Clone)]
pub enum Alias {
    Variable(Variable),
    Constant(ConstantId),
    Builtin(Builtin),
}

pub struct Lowerer<'a> {
    pub types: &'a Types,
    pub variables: &'a mut Variables,
    pub terms: &'a mut Terms,
    pub aliases: &'a mut HashMap<Variable, Alias>,
    pub warnings: &'a mut Vec<Diagnostic>,
    pub translation: Translation,
}

impl Lowerer<'_> {
    fn optimises(&self) -> bool {
        self.translation != Translation::Simple
    }

    fn fresh(&mut self) -> Variable {
        self.variables.fresh(None)
    }

    fn constant(&mut self, constant: Constant, span: &Span) -> Term {
        let id = self.terms.constants.add(constant);
        self.terms.add(Node::Constant(id), span)
    }

    fn primitive(&mut self, primitive: Primitive, operands: &[Term], span: &Span) -> Term {
        self.terms.add(Node::Primitive(primitive, operands.into()), span)
    }

    fn variable(&mut self, variable: Variable, span: &Span) -> Term {
        match self.aliases.get(&variable).cloned() {
            None => self.terms.add(Node::Variable(variable), span),
            Some(Alias::Variable(other)) => self.terms.add(Node::Variable(other), span),
            Some(Alias::Constant(id)) => self.terms.add(Node::Constant(id), span),
            Some(Alias::Builtin(builtin)) => self.builtin_value(&builtin, span),
        }
    }

    fn field(&mut self, block: Variable, position: usize, span: &Span) -> Term {
        let block = self.variable(block, span);
        self.primitive(Primitive::Field(position), &[block], span)
    }

    /// Gives a value a variable, unless it is one.
    fn with_variable(&mut self, value: Term, body: impl FnOnce(&mut Self, Variable) -> Term) -> Term {
        if let Node::Variable(variable) = *self.terms.node(value) {
            return body(self, variable);
        }
        let variable = self.fresh();
        let body = body(self, variable);
        self.bind(variable, value, body)
    }

    fn bind(&mut self, variable: Variable, value: Term, body: Term) -> Term {
        let span = self.terms.span(value).clone();
        self.terms.add(Node::Let { variable, value, body }, &span)
    }

    fn sequence(&mut self, first: Term, second: Term) -> Term {
        let span = self.terms.span(first).clone();
        self.terms.add(Node::Sequence { first, second }, &span)
    }

    /// The constants that some terms are, if the translation makes use of that.
    fn constants(&self, terms: &[Term]) -> Option<Vec<ConstantId>> {
        let constant = |&term| match self.terms.node(term) {
            Node::Constant(id) if self.optimises() => Some(*id),
            _ => None,
        };
        terms.iter().map(constant).collect()
    }

    /// An immutable block.
    fn block(&mut self, tag: u8, fields: &[Term], span: &Span) -> Term {
        match self.constants(fields) {
            _ if fields.is_empty() => self.constant(Constant::unit(), span),
            Some(fields) => self.constant(Constant::Block { tag, fields }, span),
            None => self.primitive(Primitive::Block { tag }, fields, span),
        }
    }

    fn choice(&mut self, condition: Condition, then: Term, otherwise: Term, span: &Span) -> Term {
        self.terms.add(Node::If { condition, then, otherwise }, span)
    }

    /// `true` or `false`, as a condition holds.
    fn truth(&mut self, condition: Condition, span: &Span) -> Term {
        let then = self.constant(Constant::boolean(true), span);
        let otherwise = self.constant(Constant::boolean(false), span);
        self.choice(condition, then, otherwise, span)
    }

    /// The condition that a boolean is `true`.
    fn condition(&mut self, value: Term) -> Condition {
        if let Node::If { condition, then, otherwise } = *self.terms.node(value)
            && self.terms.truth(then) == Some(true)
            && self.terms.truth(otherwise) == Some(false)
        {
            return condition;
        }
        let span = self.terms.span(value).clone();
        let right = self.constant(Constant::boolean(false), &span);
        Condition { comparison: Comparison::Unequal, left: value, right }
    }

    fn expression(&mut self, expression: &Expression) -> Term {
        deep(|| self.expression_kind(&expression.kind, &expression.span))
    }

    fn expression_kind(&mut self, kind: &Kind, span: &Span) -> Term {
        match kind {
            Kind::Literal(literal) => self.constant(Constant::Literal(literal.clone()), span),
            Kind::Variable(variable) => self.variable(*variable, span),
            Kind::Builtin(builtin) => self.builtin_value(builtin, span),
            Kind::Record(fields) => self.record(fields, span),
            Kind::List(elements) => self.list(elements, span),
            Kind::Sequence(steps) => {
                let steps: Vec<Term> = steps.iter().map(|step| self.expression(step)).collect();
                let whole = steps.into_iter().rev().reduce(|rest, step| self.sequence(step, rest));
                whole.expect("a sequence has steps")
            }
            Kind::Let(declarations, body) => self.local_declarations(declarations, body),
            Kind::Apply(function, argument) => self.application(function, argument, span),
            Kind::If { condition, then, otherwise } => {
                let value = self.expression(condition);
                let condition = self.condition(value);
                let then = self.expression(then);
                let otherwise = self.expression(otherwise);
                self.choice(condition, then, otherwise, span)
            }
            Kind::While(condition, body) => self.while_loop(condition, body, span),
            Kind::Raise(exception) => {
                let exception = self.expression(exception);
                self.primitive(Primitive::Raise, &[exception], span)
            }
            Kind::Handle(body, rules) => {
                let body = self.expression(body);
                let exception = self.fresh();
                let handler = self.rules(&[exception], rules, Failure::Reraise(exception), span);
                self.terms.add(Node::Handle { body, exception, handler }, span)
            }
            Kind::Case(subject, rules) => {
                let subject = self.expression(subject);
                self.case(subject, rules, span)
            }
            Kind::Function(rules) => self.function(rules, span),
        }
    }

    /// `fn a => fn b => ...` is one function of two parameters.
    fn function(&mut self, rules: &[Rule], span: &Span) -> Term {
        let mut parameters: Vec<Variable> = rules[0].patterns.iter().map(|_| self.fresh()).collect();
        let mut body = self.rules(&parameters, rules, Failure::Match, span);
        if let Node::Function { parameters: more, body: inner } = self.terms.node(body) {
            parameters.extend(more);
            body = *inner;
        }
        self.terms.add(Node::Function { parameters, body }, span)
    }

    fn record(&mut self, fields: &Fields<Expression>, span: &Span) -> Term {
        let is_in_order = fields.is_sorted_by(|(one, _), (other, _)| one < other);
        let mut early = Vec::new();
        let mut placed = Vec::new();
        for (label, field) in fields {
            let mut value = self.expression(field);
            if !is_in_order && !self.terms.is_atomic(value) {
                let variable = self.fresh();
                early.push((variable, value));
                value = self.variable(variable, span);
            }
            placed.push((label, value));
        }
        placed.sort_by_key(|(label, _)| *label);
        let values: Vec<Term> = placed.into_iter().map(|(_, value)| value).collect();
        let block = self.block(0, &values, span);
        early.into_iter().rfold(block, |body, (variable, value)| self.bind(variable, value, body))
    }

    fn list(&mut self, elements: &[Expression], span: &Span) -> Term {
        let mut operands: Vec<Term> = elements.iter().map(|element| self.expression(element)).collect();
        let nil = self.terms.constants.add(Constant::atom(&Constructor::nil()));
        if let Some(elements) = self.constants(&operands) {
            let tag = Constructor::cons().number as u8;
            let cons =
                |tail, head| self.terms.constants.add(Constant::Block { tag, fields: vec![head, tail] });
            let list = elements.into_iter().rfold(nil, cons);
            return self.terms.add(Node::Constant(list), span);
        }
        operands.push(self.terms.add(Node::Constant(nil), span));
        self.primitive(Primitive::List, &operands, span)
    }

    fn application(&mut self, function: &Expression, argument: &Expression, span: &Span) -> Term {
        let argument = self.expression(argument);
        if let Some(builtin) = self.as_builtin(function) {
            return self.builtin_call(&builtin, argument, span);
        }
        let function = self.expression(function);
        match (self.translation, self.terms.node(function).clone()) {
            // Section 3.1: the function first, and then one argument.
            (Translation::Naive, _) => self.with_variable(function, |this, function| {
                let function = this.variable(function, span);
                this.terms.add(Node::Apply { function, arguments: vec![argument] }, span)
            }),
            (_, Node::Apply { function, mut arguments }) => {
                arguments.push(argument);
                self.terms.add(Node::Apply { function, arguments }, span)
            }
            _ => self.terms.add(Node::Apply { function, arguments: vec![argument] }, span),
        }
    }

    fn as_builtin(&self, expression: &Expression) -> Option<Builtin> {
        match &expression.kind {
            Kind::Builtin(builtin) => Some(builtin.clone()),
            Kind::Variable(variable) => match self.aliases.get(variable)? {
                Alias::Builtin(builtin) => Some(builtin.clone()),
                _ => None,
            },
            _ => None,
        }
    }

    /// A function that calls itself last.
    fn while_loop(&mut self, condition: &Expression, body: &Expression, span: &Span) -> Term {
        let round = self.fresh();
        let call = |this: &mut Self| {
            let function = this.variable(round, span);
            let arguments = vec![this.constant(Constant::unit(), span)];
            this.terms.add(Node::Apply { function, arguments }, span)
        };
        let value = self.expression(condition);
        let condition = self.condition(value);
        let body = self.expression(body);
        let again = call(self);
        let then = self.sequence(body, again);
        let otherwise = self.constant(Constant::unit(), span);
        let body = self.choice(condition, then, otherwise, span);
        let parameters = vec![self.fresh()];
        let function = self.terms.add(Node::Function { parameters, body }, span);
        let body = call(self);
        self.terms.add(Node::Recursive { functions: vec![(round, function)], body }, span)
    }
}
