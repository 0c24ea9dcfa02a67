//! Puts the body of an `inline` function in place of its call.

use std::rc::Rc;

use super::place::Home;
use super::{Activation, Lowerer, operands};
use crate::arch::image::DEFAULT_CATEGORY;
use crate::cc::code::{Op, Operand, Register};
use crate::cc::tree::{Definition, Expr, ExprKind, Function};

/// Past either of these, a call stays a call.
const MAX_DEPTH: usize = 8;
const MAX_PUSHED: usize = 8000;

/// What `return` does in an inlined body.
#[derive(Clone)]
pub enum Exit {
    /// It copies the result, and jumps.
    Value { results: Vec<Register>, after: usize },
    /// The call is a condition, so it goes to one of these.
    Branch([usize; 2]),
}

pub struct Inlined<'a, 'b> {
    global: usize,
    function: &'a Function,
    arguments: &'b [Expr],
}

impl<'a> Lowerer<'a> {
    /// What an expression calls, if that is to be inlined.
    pub fn inlined<'b>(&self, call: &'b Expr) -> Option<Inlined<'a, 'b>> {
        let ExprKind::Call(operands) = &call.kind else { return None };
        let ExprKind::Address(callee) = &operands[0].kind else { return None };
        let ExprKind::Global(global) = callee.kind else { return None };
        let Definition::Function(function) = &self.unit.globals[global].definition else { return None };
        let signature = callee.ty.signature()?;
        let is_plain = signature.parameters.is_some() && !signature.is_variadic && !self.is_large(&call.ty);
        let has_room = self.inlining.len() < MAX_DEPTH && self.pushed < MAX_PUSHED;
        if function.is_inline && is_plain && has_room && !self.inlining.contains(&global) {
            return Some(Inlined { global, function, arguments: &operands[1..] });
        }
        None
    }

    pub fn inline_for_value(&mut self, inlined: &Inlined, call: &Expr) -> Vec<Operand> {
        let results = self.registers(self.operand_count(&call.ty));
        let after = self.block();
        self.inline(inlined, Exit::Value { results: results.clone(), after });
        self.start(after);
        operands(&results)
    }

    pub fn inline(&mut self, Inlined { global, function, arguments }: &Inlined, exit: Exit) {
        let values: Vec<Vec<Operand>> = arguments.iter().map(|argument| self.evaluate(argument)).collect();
        let activation = Activation { exit: Some(exit), ..self.activation(function) };
        let caller = std::mem::replace(&mut self.activation, activation);
        let origin = Rc::clone(&self.origin);
        self.inlining.push(*global);
        for (local, (parameter, value)) in function.locals.iter().zip(values).enumerate() {
            if let [Operand::Constant(constant)] = value[..]
                && parameter.ty.is_scalar()
                && !parameter.is_addressed
                && !parameter.is_assigned
            {
                self.activation.homes[local] = Home::Constant(constant);
            } else {
                let place = self.local(local);
                self.write(place, &parameter.ty, value);
            }
        }
        if &*function.category != DEFAULT_CATEGORY {
            self.charge_to(Rc::clone(&function.category));
        }
        self.statement(&function.body);
        self.leave(None);
        self.inlining.pop();
        self.origin = origin;
        self.activation = caller;
    }

    pub fn leave_inlined(&mut self, result: Option<&Expr>, exit: Exit) {
        match (exit, result) {
            (Exit::Branch(targets), Some(result)) => self.branch(result, targets),
            (Exit::Branch(targets), None) => self.end(Op::Jump(targets[1])),
            (Exit::Value { results, after }, _) => {
                let words = result.map(|result| self.evaluate(result)).unwrap_or_default();
                for (to, from) in results.into_iter().zip(words) {
                    self.push(Op::copy(to, from));
                }
                self.end(Op::Jump(after));
            }
        }
    }
}
