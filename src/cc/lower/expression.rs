//! Expressions, for their values, for their effects or as conditions.

use super::inline::Exit;
use super::place::Home;
use super::{Lowerer, operands};
use crate::arch::isa::{Condition, Operation};
use crate::cc::code::{Op, Operand};
use crate::cc::fold;
use crate::cc::tree::{Expr, ExprKind, Operator};
use crate::cc::types::Integer;
use crate::text::deep;

impl Lowerer<'_> {
    /// A scalar's value, or a large struct's address.
    pub fn value(&mut self, expr: &Expr) -> Operand {
        self.evaluate(expr)[0]
    }

    /// An operand for each word of the value, or one for the address of a large struct.
    pub fn evaluate(&mut self, expr: &Expr) -> Vec<Operand> {
        deep(|| self.words(expr))
    }

    fn words(&mut self, expr: &Expr) -> Vec<Operand> {
        match &expr.kind {
            ExprKind::Number(number) => vec![Operand::number(*number)],
            ExprKind::Local(local) if let Home::Constant(constant) = self.activation.homes[*local] => {
                vec![Operand::Constant(constant)]
            }
            ExprKind::Global(_)
            | ExprKind::Local(_)
            | ExprKind::Initialise(..)
            | ExprKind::Deref(_)
            | ExprKind::Member(..) => {
                let place = self.place(expr);
                self.read(place, &expr.ty)
            }
            ExprKind::Address(place) => {
                let address = self.address_of(place);
                vec![self.address_value(address)]
            }
            ExprKind::Convert(operand) => self.convert(operand, expr),
            ExprKind::Binary(operator, operands) => {
                let left = self.value(&operands[0]);
                let right = self.value(&operands[1]);
                self.at(&expr.span);
                vec![self.arithmetic(*operator, left, right)]
            }
            ExprKind::Compare(..) | ExprKind::And(_) | ExprKind::Or(_) => vec![self.truth(expr)],
            ExprKind::Comma(operands) => {
                self.effect(&operands[0]);
                self.evaluate(&operands[1])
            }
            ExprKind::Conditional(operands) => self.choose(operands, self.operand_count(&expr.ty)),
            ExprKind::Assign(operands) => {
                let value = self.evaluate(&operands[1]);
                let place = self.place(&operands[0]);
                self.at(&expr.span);
                self.write(place, &expr.ty, value)
            }
            ExprKind::Update { operands, gives_old } => vec![self.update(operands, *gives_old)],
            ExprKind::Old => self.old.last().copied().into_iter().collect(),
            ExprKind::Call(_) if let Some(inlined) = self.inlined(expr) => {
                self.inline_for_value(&inlined, expr)
            }
            ExprKind::Call(operands) => self.call_function(operands, expr),
            ExprKind::Fail(message, values) => {
                let values = values.iter().map(|value| self.value(value)).collect();
                self.at(&expr.span);
                self.end(Op::Fail(message.as_str().into(), values));
                Vec::new()
            }
            ExprKind::MoreArguments => operands(self.more_arguments.as_slice()),
        }
    }

    pub fn effect(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Update { operands, .. } => _ = self.update(operands, false),
            ExprKind::Comma(operands) => operands.iter().for_each(|operand| deep(|| self.effect(operand))),
            ExprKind::Conditional(operands) => _ = self.choose(operands, 0),
            _ => _ = self.evaluate(expr),
        }
    }

    fn update(&mut self, [target, value]: &[Expr; 2], gives_old: bool) -> Operand {
        let place = self.place(target);
        let mut old = self.read(place, &target.ty)[0];
        let kept = if gives_old { Operand::Register(self.copied(old)) } else { old };
        if matches!(old, Operand::Memory(_)) {
            old = kept;
        }
        self.old.push(old);
        let value = self.evaluate(value);
        self.old.pop();
        let new = self.write(place, &target.ty, value)[0];
        if gives_old { kept } else { new }
    }

    /// `?:`, keeping so many operands of its value.
    fn choose(&mut self, [test, then, otherwise]: &[Expr; 3], count: usize) -> Vec<Operand> {
        let results = self.registers(count);
        let targets = [self.block(), self.block()];
        let after = self.block();
        self.branch(test, targets);
        for (block, arm) in targets.into_iter().zip([then, otherwise]) {
            self.start(block);
            if count == 0 {
                deep(|| self.effect(arm));
            } else {
                for (&to, from) in results.iter().zip(self.evaluate(arm)) {
                    self.push(Op::copy(to, from));
                }
            }
            self.end(Op::Jump(after));
        }
        self.start(after);
        operands(&results)
    }

    fn convert(&mut self, operand: &Expr, converted: &Expr) -> Vec<Operand> {
        if converted.ty.is_void() {
            self.effect(operand);
            return Vec::new();
        }
        let width = self.unit.width;
        let from = operand.ty.as_integer().unwrap_or(Integer::Unsigned);
        let to = converted.ty.as_integer().unwrap_or(Integer::Unsigned);
        let bits = to.bits(width);
        let fits = if from.is_signed() == to.is_signed() {
            from.bits(width) <= bits
        } else {
            to.is_signed() && from.bits(width) < bits
        };
        if fits || bits == width.bits() {
            return self.evaluate(operand);
        }
        if to == Integer::Bool {
            return vec![self.truth(operand)];
        }
        let value = self.value(operand);
        let low = self.arithmetic(Operator::And, value, Operand::number((1 << bits) - 1));
        vec![if to.is_signed() { self.extend_sign(low, bits) } else { low }]
    }

    /// Whether a conversion gives 0 only for 0.
    fn keeps_truth(&self, converted: &Expr) -> bool {
        let width = self.unit.width;
        converted.ty.as_integer().is_none_or(|to| to == Integer::Bool || to.bits(width) == width.bits())
    }

    /// 1 or 0.
    fn truth(&mut self, test: &Expr) -> Operand {
        let result = self.code.register();
        let targets = [self.block(), self.block()];
        let after = self.block();
        self.branch(test, targets);
        for (block, value) in targets.into_iter().zip([1, 0]) {
            self.start(block);
            self.push(Op::copy(result, Operand::number(value)));
            self.end(Op::Jump(after));
        }
        self.start(after);
        Operand::Register(result)
    }

    /// Goes to the first target if a scalar is not 0, and else to the second.
    pub fn branch(&mut self, test: &Expr, targets: [usize; 2]) {
        let [yes, no] = targets;
        deep(|| match &test.kind {
            ExprKind::And(operands) | ExprKind::Or(operands) => {
                let second = self.block();
                self.branch(
                    &operands[0],
                    if matches!(test.kind, ExprKind::And(_)) { [second, no] } else { [yes, second] },
                );
                self.start(second);
                self.branch(&operands[1], targets);
            }
            ExprKind::Call(_) if let Some(inlined) = self.inlined(test) => {
                self.inline(&inlined, Exit::Branch(targets))
            }
            ExprKind::Convert(operand) if self.keeps_truth(test) => self.branch(operand, targets),
            ExprKind::Compare(Condition::Equal, operands) if operands[1].as_number() == Some(0) => {
                self.branch(&operands[0], [no, yes]);
            }
            ExprKind::Compare(Condition::NotEqual, operands) if operands[1].as_number() == Some(0) => {
                self.branch(&operands[0], targets);
            }
            ExprKind::Compare(condition, operands) => {
                self.at(&test.span);
                let left = self.value(&operands[0]);
                let right = self.value(&operands[1]);
                self.compare(*condition, left, right, targets);
            }
            _ => {
                self.at(&test.span);
                let value = match self.value(test) {
                    // Unlike `ld`, this sets the flags.
                    memory @ Operand::Memory(_) => Operand::Register(self.unary(Operation::Neg, memory)),
                    value => value,
                };
                self.compare(Condition::NotEqual, value, Operand::number(0), targets);
            }
        });
    }

    pub fn compare(&mut self, condition: Condition, left: Operand, right: Operand, targets: [usize; 2]) {
        match (left, right) {
            _ if let (Some(a), Some(b)) = (left.as_number(), right.as_number()) => {
                self.end(Op::Jump(targets[usize::from(!fold::compare(condition, a, b, self.unit.width))]));
            }
            (Operand::Constant(_), Operand::Register(_) | Operand::Memory(_))
            | (Operand::Memory(_), Operand::Register(_)) => {
                self.compare(mirrored(condition), right, left, targets);
            }
            _ => {
                let left = self.in_register(left);
                self.end(Op::Branch { condition, left, right, targets });
            }
        }
    }
}

/// The condition that says the same with its operands exchanged.
fn mirrored(condition: Condition) -> Condition {
    match condition {
        Condition::Less => Condition::Greater,
        Condition::Greater => Condition::Less,
        Condition::LessOrEqual => Condition::GreaterOrEqual,
        Condition::GreaterOrEqual => Condition::LessOrEqual,
        Condition::Lower => Condition::Higher,
        Condition::Higher => Condition::Lower,
        Condition::LowerOrEqual => Condition::HigherOrEqual,
        Condition::HigherOrEqual => Condition::LowerOrEqual,
        symmetric => symmetric,
    }
}
