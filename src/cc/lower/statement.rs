//! Statements.

use std::rc::Rc;

use super::Lowerer;
use crate::arch::Word;
use crate::arch::isa::Condition;
use crate::cc::code::{Op, Operand};
use crate::cc::tree::{Expr, Loop, Operator, Statement, Switch};
use crate::text::deep;

/// A `switch` is a table if it has so many cases, and at most so many entries for each.
const MIN_TABLE_CASES: usize = 4;
const MAX_ENTRIES_PER_CASE: i64 = 4;

#[derive(Clone, Copy)]
struct Case {
    /// Signed, whatever the type, so that -1 is next to 0.
    value: i64,
    block: usize,
}

impl Lowerer<'_> {
    pub fn statement(&mut self, statement: &Statement) {
        deep(|| match statement {
            Statement::Expression(expr) => self.expression_statement(expr),
            Statement::Block(statements) => {
                let category = Rc::clone(&self.origin.category);
                statements.iter().for_each(|statement| self.statement(statement));
                self.charge_to(category);
            }
            Statement::If(branches, otherwise) => self.if_statement(branches, otherwise.as_deref()),
            Statement::Loop(parts) => self.loop_statement(parts),
            Statement::Switch(switch) => self.switch(switch),
            Statement::Label(label) => self.start(self.label(*label)),
            Statement::Goto(label, span) => {
                self.at(span);
                self.end(Op::Jump(self.label(*label)));
            }
            Statement::Return(result, span) => {
                self.at(span);
                self.leave(result.as_ref());
            }
            Statement::Count(event, span) => {
                self.at(span);
                self.push(Op::Count(Rc::clone(event)));
            }
            Statement::Category(category) => self.charge_to(Rc::clone(category)),
        });
    }

    fn expression_statement(&mut self, expr: &Expr) {
        self.at(&expr.span);
        self.effect(expr);
    }

    fn if_statement(&mut self, branches: &[(Expr, Statement)], otherwise: Option<&Statement>) {
        let after = self.block();
        for (test, then) in branches {
            let targets = [self.block(), self.block()];
            self.branch(test, targets);
            self.start(targets[0]);
            self.statement(then);
            self.end(Op::Jump(after));
            self.start(targets[1]);
        }
        if let Some(otherwise) = otherwise {
            self.statement(otherwise);
        }
        self.start(after);
    }

    /// The test stands both above and below the body, so that a turn takes one jump.
    fn loop_statement(&mut self, parts: &Loop) {
        let top = self.block();
        let exit = self.label(parts.exit);
        if let Some(test) = &parts.test
            && parts.tests_first
        {
            self.branch(test, [top, exit]);
        }
        // The `do ... while (0)` of a macro is no loop.
        let repeats = u32::from(parts.test.as_ref().and_then(Expr::as_number) != Some(0));
        self.loops += repeats;
        self.start(top);
        self.statement(&parts.body);
        self.start(self.label(parts.next));
        if let Some(step) = &parts.step {
            self.expression_statement(step);
        }
        match &parts.test {
            Some(test) => self.branch(test, [top, exit]),
            None => self.end(Op::Jump(top)),
        }
        self.loops -= repeats;
        self.start(exit);
    }

    fn switch(&mut self, switch: &Switch) {
        self.at(&switch.value.span);
        let value = self.value(&switch.value);
        let value = Operand::Register(self.in_register(value));
        let case = |(&word, &label)| Case { value: self.unit.width.signed(word), block: self.label(label) };
        let mut cases: Vec<Case> = switch.cases.iter().map(case).collect();
        cases.sort_by_key(|case| case.value);
        self.dispatch(value, &cases, self.label(switch.default));
        self.statement(&switch.body);
        self.start(self.label(switch.exit));
    }

    fn constant(&self, value: i64) -> Operand {
        Operand::number(value as Word & self.unit.width.mask())
    }

    /// Halves the cases until they are few, or dense enough for a table.
    fn dispatch(&mut self, value: Operand, cases: &[Case], default: usize) {
        if cases.len() < MIN_TABLE_CASES {
            for case in cases {
                let next = self.block();
                self.compare(Condition::Equal, value, self.constant(case.value), [case.block, next]);
                self.start(next);
            }
            return self.end(Op::Jump(default));
        }
        let first = cases[0].value;
        let last = cases[cases.len() - 1].value;
        if last - first < MAX_ENTRIES_PER_CASE * cases.len() as i64 {
            // A few more entries save the subtraction.
            let first = if (0..=MAX_ENTRIES_PER_CASE).contains(&first) { 0 } else { first };
            let mut targets = vec![default; (last - first + 1) as usize];
            for case in cases {
                targets[(case.value - first) as usize] = case.block;
            }
            let index = self.arithmetic(Operator::Subtract, value, self.constant(first));
            let in_range = self.block();
            self.compare(Condition::Higher, index, self.constant(last - first), [default, in_range]);
            self.start(in_range);
            let index = self.in_register(index);
            return self.end(Op::Table { index, targets });
        }
        let (low, high) = cases.split_at(cases.len() / 2);
        let targets = [self.block(), self.block()];
        self.compare(Condition::Less, value, self.constant(high[0].value), targets);
        for (block, half) in targets.into_iter().zip([low, high]) {
            self.start(block);
            self.dispatch(value, half, default);
        }
    }
}
