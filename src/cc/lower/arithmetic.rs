//! Chooses instructions for the operators. The processor adds, and shifts by one bit.

use super::Lowerer;
use crate::arch::Word;
use crate::arch::isa::{Condition, Operation};
use crate::cc::code::{Callee, Op, Operand, Register};
use crate::cc::convention::{self, Routine};
use crate::cc::fold;
use crate::cc::tree::Operator;

impl Lowerer<'_> {
    pub fn arithmetic(&mut self, operator: Operator, left: Operand, right: Operand) -> Operand {
        let width = self.unit.width;
        let commutes = matches!(
            operator,
            Operator::Add | Operator::Multiply | Operator::And | Operator::Or | Operator::Xor
        );
        match (left.as_number(), right.as_number()) {
            (Some(a), Some(b)) if let Some(result) = fold::binary(operator, a, b, width) => {
                Operand::number(result)
            }
            (Some(a), None) if commutes => self.by_constant(operator, right, a),
            (Some(0), _) if operator == Operator::Subtract => {
                Operand::Register(self.unary(Operation::Neg, right))
            }
            (_, Some(b)) => self.by_constant(operator, left, b),
            _ => self.by_variable(operator, left, right),
        }
    }

    pub fn binary(&mut self, operation: Operation, left: Operand, right: Operand) -> Register {
        let is_better_exchanged =
            matches!(right, Operand::Register(_)) && !matches!(left, Operand::Register(_));
        let [left, right] =
            if is_better_exchanged && operation != Operation::Sub { [right, left] } else { [left, right] };
        let left = self.in_register(left);
        let to = self.code.register();
        self.push(Op::Binary { operation, to, left, right });
        to
    }

    fn by_variable(&mut self, operator: Operator, left: Operand, right: Operand) -> Operand {
        Operand::Register(match operator {
            Operator::Add => self.binary(Operation::Add, left, right),
            Operator::Subtract => self.binary(Operation::Sub, left, right),
            Operator::And => self.binary(Operation::And, left, right),
            Operator::Or => self.binary(Operation::Or, left, right),
            Operator::Xor => self.binary(Operation::Xor, left, right),
            Operator::Multiply => self.routine(convention::MULTIPLY, left, right)[0],
            Operator::Divide { is_signed } => self.divide(is_signed, left, right)[0],
            Operator::Remainder { is_signed } => self.divide(is_signed, left, right)[1],
            Operator::ShiftLeft => self.routine(convention::SHIFT_LEFT, left, right)[0],
            Operator::ShiftRight { is_signed: true } => self.routine(convention::SHIFT_RIGHT, left, right)[0],
            Operator::ShiftRight { .. } => self.routine(convention::SHIFT_RIGHT_UNSIGNED, left, right)[0],
        })
    }

    /// Returns what the routine leaves in R0 and R1.
    fn routine(&mut self, routine: Routine, left: Operand, right: Operand) -> Vec<Register> {
        self.call(Callee::Routine(routine), vec![left, right], 2)
    }

    /// The check is made here, so that its error names this line.
    fn divide(&mut self, is_signed: bool, left: Operand, mut right: Operand) -> Vec<Register> {
        if right.as_number().is_none() {
            right = Operand::Register(self.in_register(right));
        }
        let targets = [self.block(), self.block()];
        self.compare(Condition::Equal, right, Operand::number(0), targets);
        self.start(targets[0]);
        self.end(Op::Fail("division by zero".into(), Vec::new()));
        self.start(targets[1]);
        self.routine(if is_signed { convention::DIVIDE } else { convention::DIVIDE_UNSIGNED }, left, right)
    }

    fn by_constant(&mut self, operator: Operator, value: Operand, constant: Word) -> Operand {
        let width = self.unit.width;
        let ones = width.mask();
        let is_power =
            |is_signed: bool| constant.is_power_of_two() && !(is_signed && constant == width.sign());
        match (operator, constant) {
            (Operator::Add | Operator::Subtract | Operator::Or | Operator::Xor, 0) => value,
            (Operator::Multiply | Operator::And, 0) => Operand::number(0),
            (Operator::Divide { .. }, 1) => value,
            (Operator::And, _) if constant == ones => value,
            (Operator::Add, 1) => self.repeat(Operation::Inc, value, 1),
            (Operator::Subtract, 1) => self.repeat(Operation::Dec, value, 1),
            (Operator::Add, _) if constant == ones => self.repeat(Operation::Dec, value, 1),
            (Operator::Xor, _) if constant == ones => self.repeat(Operation::Not, value, 1),
            (Operator::Multiply, _) => self.multiply(value, constant),
            (Operator::ShiftLeft, _) => self.shift(Operation::Sl, value, constant),
            (Operator::ShiftRight { is_signed: false }, _) => self.shift(Operation::Sr, value, constant),
            (Operator::ShiftRight { is_signed: true }, _) => {
                self.shift(Operation::Ar, value, constant.min(width.bits() - 1))
            }
            (Operator::Divide { is_signed: false }, _) if is_power(false) => {
                self.shift(Operation::Sr, value, constant.ilog2())
            }
            (Operator::Remainder { is_signed: false }, _) if is_power(false) => {
                self.by_constant(Operator::And, value, constant - 1)
            }
            (Operator::Divide { is_signed: true }, _) if is_power(true) => {
                let rounded = self.rounded_up_if_negative(value, constant);
                self.shift(Operation::Ar, rounded, constant.ilog2())
            }
            (Operator::Remainder { is_signed: true }, _) if is_power(true) => {
                let value = Operand::Register(self.in_register(value));
                let rounded = self.rounded_up_if_negative(value, constant);
                let multiple = self.by_constant(Operator::And, rounded, constant.wrapping_neg() & ones);
                self.by_variable(Operator::Subtract, value, multiple)
            }
            _ => self.by_variable(operator, value, Operand::number(constant)),
        }
    }

    /// Dropping low bits rounds down, and C's division rounds toward 0.
    fn rounded_up_if_negative(&mut self, value: Operand, divisor: Word) -> Operand {
        let to = self.copied(value);
        let targets = [self.block(), self.block()];
        self.compare(Condition::Less, Operand::Register(to), Operand::number(0), targets);
        self.start(targets[0]);
        self.push(Op::Binary {
            operation: Operation::Add,
            to,
            left: to,
            right: Operand::number(divisor - 1),
        });
        self.start(targets[1]);
        Operand::Register(to)
    }

    fn repeat(&mut self, operation: Operation, value: Operand, times: u32) -> Operand {
        (0..times).fold(value, |value, _| Operand::Register(self.unary(operation, value)))
    }

    /// A long shift is quicker as a rotation the other way, and a mask.
    fn shift(&mut self, operation: Operation, value: Operand, count: Word) -> Operand {
        let width = self.unit.width;
        if count >= width.bits() {
            return Operand::number(0);
        }
        let kept = width.bits() - count;
        let masking_steps = if operation == Operation::Ar { 3 } else { 1 };
        if count <= kept + masking_steps {
            return self.repeat(operation, value, count);
        }
        if operation == Operation::Sl {
            let rotated = self.repeat(Operation::Rr, value, kept);
            return self.by_constant(Operator::And, rotated, (width.mask() << count) & width.mask());
        }
        let rotated = self.repeat(Operation::Rl, value, kept);
        let low = self.by_constant(Operator::And, rotated, width.mask() >> count);
        if operation == Operation::Ar { self.extend_sign(low, kept) } else { low }
    }

    /// For a value with only so many low bits.
    pub fn extend_sign(&mut self, value: Operand, bits: u32) -> Operand {
        let sign = Operand::number(1 << (bits - 1));
        let flipped = self.arithmetic(Operator::Xor, value, sign);
        self.arithmetic(Operator::Subtract, flipped, sign)
    }

    /// Horner's rule over the factor's bits. A run of ones is a sum and a difference: 7 is 8 - 1.
    fn multiply(&mut self, value: Operand, factor: Word) -> Operand {
        let width = self.unit.width;
        let zeros = factor.trailing_zeros();
        if factor.is_power_of_two() {
            return self.shift(Operation::Sl, value, zeros);
        }
        if factor > width.sign() {
            let product = self.multiply(value, factor.wrapping_neg() & width.mask());
            return self.repeat(Operation::Neg, product, 1);
        }
        let value = Operand::Register(self.in_register(value));
        let (rest, last_step) = match factor {
            _ if zeros > 0 => {
                let odd = self.multiply(value, factor >> zeros);
                return self.shift(Operation::Sl, odd, zeros);
            }
            _ if factor % 8 == 7 => (factor + 1, Operator::Subtract),
            _ => (factor - 1, Operator::Add),
        };
        let product = self.multiply(value, rest);
        self.by_variable(last_step, product, value)
    }
}
