//! Branches. A boolean that is only tested is never made.

use super::cache::Slots;
use super::{Context, Generator};
use crate::models::zinc::code::{Label, Op, Operand};
use crate::models::zinc::lambda::{Comparison, Condition, Node, Term};
use crate::text::deep;

impl Generator<'_> {
    pub(super) fn choice(&mut self, condition: Condition, then: Term, otherwise: Term, context: Context) {
        let kept = context.kept() | self.needed(then) | self.needed(otherwise);
        if let Some(handler) = self.plain_exit(otherwise) {
            self.branch(condition.negated(), handler, kept);
            return self.term(then, context);
        }
        if let Some(handler) = self.plain_exit(then) {
            self.branch(condition, handler, kept);
            return self.term(otherwise, context);
        }
        let arms = [(self.code.label(), then), (self.code.label(), otherwise)];
        self.branch(condition.negated(), arms[1].0, kept);
        self.alternatives(&arms, context);
    }

    /// Where a term goes, if it is an Exit that is only a jump.
    fn plain_exit(&self, term: Term) -> Option<Label> {
        let Node::Exit(label) = *self.terms.node(term) else { return None };
        let catch = self.catch_of(label);
        if catch.flushes == self.frame.flushed.len() { Some(catch.handler) } else { None }
    }

    /// Places terms at their labels, and joins them again.
    pub(super) fn alternatives(&mut self, arms: &[(Label, Term)], context: Context) {
        let end = self.code.label();
        for &(label, arm) in arms {
            self.place(label);
            self.term(arm, context);
            self.emit(Op::Branch, [Operand::Label(end)]);
        }
        self.place(end);
    }

    /// Jumps if a condition holds.
    fn branch(&mut self, condition: Condition, target: Label, kept: Slots) {
        let Condition { comparison, left, right } = condition;
        if let (Some(truth), Node::If { .. }) = (self.terms.truth(right), self.terms.node(left)) {
            let wanted = truth == (comparison == Comparison::Equal);
            return deep(|| self.branch_on_truth(left, right, wanted, target, kept));
        }
        if let Node::Constant(constant) = *self.terms.node(right) {
            self.value(left, kept);
            self.emit(Op::BranchIfConst(comparison), [Operand::Constant(constant), Operand::Label(target)]);
        } else {
            self.operands(&[left, right], kept);
            self.emit(Op::BranchIf(comparison), [Operand::Label(target)]);
        }
    }

    /// Jumps if a boolean has the wanted value. `constant` is `true` or `false`, to compare it with.
    fn branch_on_truth(&mut self, boolean: Term, constant: Term, wanted: bool, target: Label, kept: Slots) {
        let Node::If { condition, then, otherwise } = *self.terms.node(boolean) else {
            let is_same = self.terms.truth(constant) == Some(wanted);
            let comparison = if is_same { Comparison::Equal } else { Comparison::Unequal };
            return match self.terms.truth(boolean) {
                Some(truth) if truth == wanted => self.emit(Op::Branch, [Operand::Label(target)]),
                Some(_) => {}
                None => self.branch(Condition { comparison, left: boolean, right: constant }, target, kept),
            };
        };
        let end = self.code.label();
        let test = |this: &mut Self, arm| deep(|| this.branch_on_truth(arm, constant, wanted, target, kept));
        let needed = kept | self.needed(then) | self.needed(otherwise);
        let destination = |truth| if truth == wanted { target } else { end };
        match (self.terms.truth(then), self.terms.truth(otherwise)) {
            (Some(truth), other) if other.is_none() || truth == wanted => {
                self.branch(condition, destination(truth), needed);
                test(self, otherwise);
            }
            (_, Some(truth)) => {
                self.branch(condition.negated(), destination(truth), needed);
                test(self, then);
            }
            _ => {
                let second = self.code.label();
                self.branch(condition.negated(), second, needed);
                test(self, then);
                self.emit(Op::Branch, [Operand::Label(end)]);
                self.place(second);
                test(self, otherwise);
            }
        }
        self.place(end);
    }
}
