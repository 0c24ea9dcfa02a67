//! The ALU and the jump controller. Flags are worked out only where a test needs them.

use cranelift_codegen::ir::condcodes::CondCode;
use cranelift_codegen::ir::condcodes::IntCC::{self, *};

use super::emit::Binary::*;
use super::emit::Val;
use super::trace::{AluOperation, Trace};
use super::translator::Translator;
use crate::arch::isa::{Condition, Operation as Op};
use crate::arch::microword::{Alu, Test};
use crate::arch::{Field, Word};
use crate::jit::native::context::{FLAG_A, FLAG_B, FLAG_KIND, LAST_READ, PLAIN_FLAGS, flag_kind};
use crate::machine::alu::Flags;

/// The top four bits of the words that have these tags.
const INTERNAL_BITS: Word = 4;
const ATOM_BITS: Word = 5;

#[derive(Clone, Copy)]
pub struct AluOutput {
    pub result: Val,
    /// `None` if the ALU only passed on one of its inputs.
    operation: Option<AluOperation>,
}

/// An operation as `a + b` or `a - b`. For example, `neg x` is `0 - x`.
#[derive(Clone, Copy)]
struct Sum {
    subtracts: bool,
    a: Val,
    b: Val,
}

impl Sum {
    fn of(operation: Op, a: Val, b: Val) -> Option<Self> {
        match operation {
            Op::Add | Op::Adc => Some(Self { subtracts: false, a, b }),
            Op::Sub | Op::Sbb | Op::Cmp => Some(Self { subtracts: true, a, b }),
            Op::Neg => Some(Self { subtracts: true, a: Val::Known(0), b }),
            Op::Inc => Some(Self { subtracts: false, a: b, b: Val::Known(1) }),
            Op::Dec => Some(Self { subtracts: true, a: b, b: Val::Known(1) }),
            _ => None,
        }
    }
}

/// A comparison that has not been emitted, and so can still be turned into its opposite.
struct Comparison {
    relation: IntCC,
    a: Val,
    b: Val,
}

impl Comparison {
    /// A condition as one comparison, if the operation that set the flags allows that.
    fn after(last: AluOperation, condition: Condition, sign: Word) -> Option<Self> {
        if let Some(Sum { subtracts: true, a, b }) = Sum::of(last.operation, last.a, last.b)
            && last.carry == Val::Known(0)
        {
            match condition {
                Condition::Equal => return Some(Self { relation: Equal, a, b }),
                Condition::Lower => return Some(Self { relation: UnsignedLessThan, a, b }),
                Condition::LowerOrEqual => return Some(Self { relation: UnsignedLessThanOrEqual, a, b }),
                _ => {}
            }
        }
        let a = last.result;
        match condition {
            Condition::Equal => Some(Self { relation: Equal, a, b: Val::Known(0) }),
            Condition::Minus => Some(Self { relation: UnsignedGreaterThanOrEqual, a, b: sign.into() }),
            _ => None,
        }
    }
}

impl Translator<'_> {
    /// A value cut to the machine's width.
    pub fn masked(&mut self, word: Val) -> Val {
        self.emit.binary(And, word, self.width.mask())
    }

    /// Does what a microword's ALU field says. `in_ir` is the operation of the instruction in IR.
    pub fn alu(&mut self, trace: &mut Trace, alu: Alu, in_ir: Option<Op>, a: Val, b: Val) -> AluOutput {
        let no_carry = Val::Known(0);
        let operation = match (alu, in_ir) {
            (Alu::A, _) => return AluOutput { result: a, operation: None },
            (Alu::B, _) | (Alu::Instruction, None | Some(Op::Ld | Op::St | Op::Jump | Op::Jsub)) => {
                return AluOutput { result: b, operation: None };
            }
            (Alu::Add, _) => self.operate(Op::Add, a, b, no_carry),
            (Alu::Sub, _) => self.operate(Op::Sub, a, b, no_carry),
            (Alu::And, _) => self.operate(Op::And, a, b, no_carry),
            (Alu::Or, _) => self.operate(Op::Or, a, b, no_carry),
            (Alu::Xor, _) => self.operate(Op::Xor, a, b, no_carry),
            (Alu::Instruction, Some(operation)) => self.operate_and_set_flags(trace, operation, a, b),
        };
        AluOutput { result: operation.result, operation: Some(operation) }
    }

    fn operate_and_set_flags(&mut self, trace: &mut Trace, operation: Op, a: Val, b: Val) -> AluOperation {
        let takes_carry = matches!(operation, Op::Adc | Op::Sbb);
        let carry = if takes_carry { self.flag(trace, Flags::C) } else { Val::Known(0) };
        let done = self.operate(operation, a, b, carry);
        trace.set(FLAG_KIND, self.emit.binary(Add, carry, flag_kind(operation)));
        trace.set(FLAG_B, b);
        if !operation.is_unary() {
            trace.set(FLAG_A, a);
        }
        trace.flags = Some(done);
        done
    }

    fn operate(&mut self, operation: Op, a: Val, b: Val, carry: Val) -> AluOperation {
        let result = if let Some(sum) = Sum::of(operation, a, b) {
            let binary = if sum.subtracts { Sub } else { Add };
            let without_carry = self.emit.binary(binary, sum.a, sum.b);
            let with_carry = self.emit.binary(binary, without_carry, carry);
            self.masked(with_carry)
        } else {
            self.bitwise(operation, a, b)
        };
        AluOperation { operation, a, b, carry, result }
    }

    fn bitwise(&mut self, operation: Op, a: Val, b: Val) -> Val {
        let top = self.width.bits() - 1;
        match operation {
            Op::And => self.emit.binary(And, a, b),
            Op::Or => self.emit.binary(Or, a, b),
            Op::Xor => self.emit.binary(Xor, a, b),
            Op::Not => self.emit.binary(Xor, b, self.width.mask()),
            Op::Sr => self.emit.binary(Right, b, 1),
            Op::Ar => {
                let shifted = self.emit.binary(Right, b, 1);
                let sign = self.emit.binary(And, b, self.width.sign());
                self.emit.binary(Or, shifted, sign)
            }
            Op::Sl | Op::Al => {
                let shifted = self.emit.binary(Left, b, 1);
                self.masked(shifted)
            }
            Op::Rr | Op::Rl => {
                let (forward, back) = if operation == Op::Rr { (Right, Left) } else { (Left, Right) };
                let shifted = self.emit.binary(forward, b, 1);
                let wrapped = self.emit.binary(back, b, top);
                let rotated = self.emit.binary(Or, shifted, wrapped);
                self.masked(rotated)
            }
            _ => unreachable!("the other operations are sums, or pass B on"),
        }
    }

    /// One of C, V, Z and N after an operation, as the word 0 or 1.
    fn flag_after(&mut self, done: AluOperation, flag: Flags) -> Val {
        let result = done.result;
        let sum = Sum::of(done.operation, done.a, done.b);
        let in_top_bit = match (flag, sum, done.operation) {
            (Flags::Z, ..) => {
                let is_zero = self.emit.compare(Equal, result, 0);
                return self.emit.bit(is_zero);
            }
            (Flags::N, ..) => result,
            (Flags::C, Some(sum), _) => self.carries(sum, result),
            (Flags::V, Some(sum), _) => {
                let sign_changed = self.emit.binary(Xor, sum.a, result);
                let could_overflow = self.emit.binary(Xor, sum.b, if sum.subtracts { sum.a } else { result });
                self.emit.binary(And, sign_changed, could_overflow)
            }
            (Flags::C, _, Op::Sr | Op::Rr | Op::Ar) => return self.emit.binary(And, done.b, 1),
            (Flags::C, _, Op::Sl | Op::Rl | Op::Al) => done.b,
            (Flags::V, _, Op::Al) => self.emit.binary(Xor, done.b, result),
            _ => Val::Known(0),
        };
        self.emit.binary(Right, in_top_bit, self.width.bits() - 1)
    }

    /// The carry or borrow out of each bit of a sum. A bit carries if both operands have it set, or
    /// if one has and the result has not. A borrow is the same, with `a` and the result inverted.
    fn carries(&mut self, sum: Sum, result: Val) -> Val {
        let mut a = sum.a;
        let mut passed_on = result;
        if sum.subtracts {
            a = self.emit.binary(Xor, a, self.width.mask());
        } else {
            passed_on = self.emit.binary(Xor, result, self.width.mask());
        }
        let both = self.emit.binary(And, a, sum.b);
        let either = self.emit.binary(Or, a, sum.b);
        let propagated = self.emit.binary(And, either, passed_on);
        self.emit.binary(Or, both, propagated)
    }

    /// The present value of C, V, Z or N, as the word 0 or 1.
    fn flag(&mut self, trace: &mut Trace, flag: Flags) -> Val {
        if let Some(done) = trace.flags {
            return self.flag_after(done, flag);
        }
        if trace.known(FLAG_KIND) != Some(PLAIN_FLAGS) {
            let bits = self.emit.value(self.width.bits().into());
            self.emit.call(self.helpers.host_convention, self.helpers.compute_flags, &[self.context, bits]);
            trace.slots[FLAG_KIND] = Some(PLAIN_FLAGS.into());
            trace.slots[FLAG_A] = None;
            self.inherits_flags = true;
        }
        let flags = self.get(trace, FLAG_A);
        let shifted = self.emit.binary(Right, flags, flag.bits().trailing_zeros());
        self.emit.binary(And, shifted, 1)
    }

    /// Whether a jump is taken.
    pub fn condition(&mut self, trace: &mut Trace, condition: Condition) -> Val {
        if condition == Condition::Always {
            return Val::Known(1);
        }
        if condition == Condition::Mark {
            let last_read = self.get(trace, LAST_READ);
            return self.emit.compare(Equal, last_read, self.width.null());
        }
        // The others come in pairs of opposites, such as `jne` and `jeq`. This is the second of the pair.
        let positive = Condition::ALL[condition.bits() as usize | 1];
        let direct = trace.flags.and_then(|last| Comparison::after(last, positive, self.width.sign()));
        let Comparison { relation, a, b } = match direct {
            Some(comparison) => comparison,
            None => Comparison { relation: NotEqual, a: self.by_flags(trace, positive), b: Val::Known(0) },
        };
        let relation = if condition == positive { relation } else { relation.complement() };
        self.emit.compare(relation, a, b)
    }

    /// The second condition of a pair, as the word 0 or 1.
    fn by_flags(&mut self, trace: &mut Trace, condition: Condition) -> Val {
        let below = match condition {
            Condition::Equal => return self.flag(trace, Flags::Z),
            Condition::Overflow => return self.flag(trace, Flags::V),
            Condition::Minus => return self.flag(trace, Flags::N),
            Condition::Lower => return self.flag(trace, Flags::C),
            Condition::Less => return self.signed_less(trace),
            Condition::LowerOrEqual => self.flag(trace, Flags::C),
            _ => self.signed_less(trace),
        };
        let zero = self.flag(trace, Flags::Z);
        self.emit.binary(Or, zero, below)
    }

    fn signed_less(&mut self, trace: &mut Trace) -> Val {
        let negative = self.flag(trace, Flags::N);
        let overflow = self.flag(trace, Flags::V);
        self.emit.binary(Xor, overflow, negative)
    }

    pub fn is_internal(&mut self, word: Val) -> Val {
        self.has_top_bits(word, INTERNAL_BITS)
    }

    fn has_top_bits(&mut self, word: Val, bits: Word) -> Val {
        let offset = self.emit.binary(Sub, word, self.width.tagged(bits));
        self.emit.compare(UnsignedLessThan, offset, self.width.tagged(1))
    }

    /// A microword's two-way test.
    pub fn test(&mut self, trace: &mut Trace, test: Test, alu: Alu, output: AluOutput) -> Val {
        let width = self.width;
        let result = output.result;
        match test {
            Test::Zero => match output.operation {
                Some(AluOperation { operation: Op::Xor | Op::Sub, a, b, .. }) => {
                    self.emit.compare(Equal, a, b)
                }
                _ => self.emit.compare(Equal, result, 0),
            },
            Test::Carry => self.test_carry(trace, alu, output),
            Test::Integer => self.emit.compare(UnsignedLessThan, result, width.integers()),
            Test::Natural => self.emit.compare(UnsignedLessThan, result, width.integers() / 2),
            Test::Pointer => self.emit.compare(UnsignedGreaterThanOrEqual, result, width.sign()),
            Test::Mark => self.emit.compare(Equal, result, width.null()),
            Test::Internal => self.is_internal(result),
            Test::Atom => self.has_top_bits(result, ATOM_BITS),
        }
    }

    fn test_carry(&mut self, trace: &mut Trace, alu: Alu, output: AluOutput) -> Val {
        let carry = match output.operation {
            Some(AluOperation { operation: Op::Sub, a, b, .. }) => {
                return self.emit.compare(UnsignedLessThan, a, b);
            }
            Some(done) => self.flag_after(done, Flags::C),
            // An instruction such as `ld` leaves the flags alone, and the test sees the old C.
            None if alu == Alu::Instruction => self.flag(trace, Flags::C),
            None => Val::Known(0),
        };
        self.emit.compare(NotEqual, carry, 0)
    }
}
