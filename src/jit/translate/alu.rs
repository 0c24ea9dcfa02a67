//! The ALU and the jump controller. An operation leaves its operands, and no flags.

use cranelift_codegen::ir::condcodes::IntCC::*;

use super::Translator;
use super::emit::Binary::*;
use super::emit::Val;
use super::way::Way;
use crate::arch::isa::{Condition, Operation};
use crate::arch::microword::{Alu, Test};
use crate::arch::{Field, Word};
use crate::jit::context::{FLAG_A, FLAG_B, FLAG_KIND, LAST_READ, PLAIN_FLAGS};
use crate::machine::alu::Flags;

/// An operation that has been done.
#[derive(Clone, Copy)]
pub struct Done {
    operation: Operation,
    a: Val,
    b: Val,
    /// The carry that went in, as a word.
    carry: Val,
    pub result: Val,
}

impl Done {
    /// As an addition or a subtraction, if it is one: whether it subtracts, and its operands.
    fn sum(self) -> Option<(bool, Val, Val)> {
        use Operation::*;
        match self.operation {
            Operation::Add | Adc => Some((false, self.a, self.b)),
            Operation::Sub | Sbb | Cmp => Some((true, self.a, self.b)),
            Neg => Some((true, Val::Known(0), self.b)),
            Inc | Dec => Some((self.operation == Dec, self.b, Val::Known(1))),
            _ => None,
        }
    }
}

impl Translator<'_> {
    fn top_bit(&mut self, word: Val) -> Val {
        self.emit.binary(Right, word, self.width.bits() - 1)
    }

    pub(super) fn masked(&mut self, word: Val) -> Val {
        self.emit.binary(And, word, self.width.mask())
    }

    fn operate(&mut self, operation: Operation, a: Val, b: Val, carry: Val) -> Done {
        use Operation as Op;
        let (mut done, top) = (Done { operation, a, b, carry, result: b }, self.width.bits() - 1);
        let emit = &mut self.emit;
        let (binary, left, right) = match (operation, done.sum()) {
            (_, Some((subtracts, a, b))) => {
                let binary = if subtracts { Sub } else { Add };
                (binary, emit.binary(binary, a, b), carry)
            }
            (Op::And, _) => (And, a, b),
            (Op::Or, _) => (Or, a, b),
            (Op::Xor, _) => (Xor, a, b),
            (Op::Not, _) => (Xor, b, self.width.mask().into()),
            (Op::Sr, _) => (Right, b, 1.into()),
            (Op::Rr, _) => (Or, emit.binary(Right, b, 1), emit.binary(Left, b, top)),
            (Op::Rl, _) => (Or, emit.binary(Left, b, 1), emit.binary(Right, b, top)),
            (Op::Ar, _) => (Or, emit.binary(Right, b, 1), emit.binary(And, b, self.width.sign())),
            _ => (Left, b, 1.into()),
        };
        done.result = emit.binary(binary, left, right);
        if !matches!(operation, Op::And | Op::Or | Op::Xor | Op::Not | Op::Sr | Op::Ar) {
            done.result = self.masked(done.result);
        }
        done
    }

    /// The result bus, and the operation if it has a carry.
    pub(super) fn alu(
        &mut self,
        way: &mut Way,
        alu: Alu,
        operation: Option<Operation>,
        a: Val,
        b: Val,
    ) -> (Val, Option<Done>) {
        use Operation as Op;
        let plain = match (alu, operation) {
            (Alu::A, _) => return (a, None),
            (Alu::B, _) | (Alu::Instruction, None | Some(Op::Ld | Op::St | Op::Jump | Op::Jsub)) => {
                return (b, None);
            }
            (Alu::Add, _) => Op::Add,
            (Alu::Sub, _) => Op::Sub,
            (Alu::And, _) => Op::And,
            (Alu::Or, _) => Op::Or,
            (Alu::Xor, _) => Op::Xor,
            (Alu::Instruction, Some(operation)) => {
                let carry =
                    if matches!(operation, Op::Adc | Op::Sbb) { self.flag(way, Flags::C) } else { 0.into() };
                let done = self.operate(operation, a, b, carry);
                let kind = self.emit.binary(Add, carry, 2 + 2 * operation.bits());
                way.set(FLAG_KIND, kind);
                way.set(FLAG_B, b);
                if !operation.is_unary() {
                    way.set(FLAG_A, a);
                }
                way.flags = Some(done);
                return (done.result, Some(done));
            }
        };
        let done = self.operate(plain, a, b, 0.into());
        (done.result, Some(done))
    }

    /// One of C, V, Z and N after an operation, as the word 0 or 1.
    fn flag_of(&mut self, done: Done, flag: Flags) -> Val {
        use Operation as Op;
        let (result, emit) = (done.result, &mut self.emit);
        let in_top_bit = match (flag, done.sum(), done.operation) {
            (Flags::Z, ..) => {
                let zero = emit.compare(Equal, result, 0);
                return emit.bit(zero);
            }
            (Flags::N, ..) => result,
            // A carry leaves the top bit if two of its three inputs are set.
            (Flags::C, Some((subtracts, a, b)), _) => {
                let (a, out) = if subtracts {
                    (emit.binary(Xor, a, self.width.mask()), result)
                } else {
                    (a, emit.binary(Xor, result, self.width.mask()))
                };
                let (both, either) = (emit.binary(And, a, b), emit.binary(Or, a, b));
                let passed = emit.binary(And, either, out);
                emit.binary(Or, both, passed)
            }
            (Flags::V, Some((subtracts, a, b)), _) => {
                let (changed, other) =
                    (emit.binary(Xor, a, result), emit.binary(Xor, b, if subtracts { a } else { result }));
                emit.binary(And, changed, other)
            }
            (Flags::C, _, Op::Sr | Op::Rr | Op::Ar) => return emit.binary(And, done.b, 1),
            (Flags::C, _, Op::Sl | Op::Rl | Op::Al) => done.b,
            (Flags::V, _, Op::Al) => emit.binary(Xor, done.b, result),
            _ => 0.into(),
        };
        self.top_bit(in_top_bit)
    }

    fn flag(&mut self, way: &mut Way, flag: Flags) -> Val {
        if let Some(done) = way.flags {
            return self.flag_of(done, flag);
        }
        if way.slots[FLAG_KIND] != Some(PLAIN_FLAGS.into()) {
            let bits = self.emit.value(self.width.bits().into());
            self.emit.call(self.helpers.host, self.helpers.settle_flags, &[self.context, bits]);
            (way.slots[FLAG_KIND], way.slots[FLAG_A]) = (Some(PLAIN_FLAGS.into()), None);
        }
        let flags = self.get(way, FLAG_A);
        let shifted = self.emit.binary(Right, flags, flag.bits().trailing_zeros());
        self.emit.binary(And, shifted, 1)
    }

    /// Whether a jump is taken.
    pub(super) fn condition(&mut self, way: &mut Way, condition: Condition) -> Val {
        use Condition as Is;
        let difference = way
            .flags
            .filter(|done| done.carry == 0.into())
            .and_then(Done::sum)
            .filter(|(subtracts, ..)| *subtracts);
        // After the first two, each condition is followed by its opposite.
        let holds = condition.bits() % 2 == 1;
        let pick = |yes, no| if holds { yes } else { no };
        let (relation, a, b) = match (Is::ALL[condition.bits() as usize | 1], way.flags, difference) {
            (Is::Mark, ..) if holds => (Equal, self.get(way, LAST_READ), self.width.null().into()),
            (Is::Mark, ..) => return 1.into(),
            (Is::Equal, _, Some((_, a, b))) => (pick(Equal, NotEqual), a, b),
            (Is::Lower, _, Some((_, a, b))) => (pick(UnsignedLessThan, UnsignedGreaterThanOrEqual), a, b),
            (Is::LowerOrEqual, _, Some((_, a, b))) => {
                (pick(UnsignedLessThanOrEqual, UnsignedGreaterThan), a, b)
            }
            (Is::Equal, Some(done), _) => (pick(Equal, NotEqual), done.result, 0.into()),
            (Is::Minus, Some(done), _) => {
                (pick(UnsignedGreaterThanOrEqual, UnsignedLessThan), done.result, self.width.sign().into())
            }
            (odd, ..) => {
                let (either, differing): (&[Flags], &[Flags]) = match odd {
                    Is::LowerOrEqual => (&[Flags::C, Flags::Z], &[]),
                    Is::Lower => (&[Flags::C], &[]),
                    Is::Equal => (&[Flags::Z], &[]),
                    Is::Overflow => (&[Flags::V], &[]),
                    Is::Minus => (&[Flags::N], &[]),
                    Is::Less => (&[], &[Flags::N, Flags::V]),
                    _ => (&[Flags::Z], &[Flags::N, Flags::V]),
                };
                let parts =
                    differing.iter().map(|&flag| (Xor, flag)).chain(either.iter().map(|&flag| (Or, flag)));
                let word = parts.fold(0.into(), |so_far: Val, (binary, flag)| {
                    let bit = self.flag(way, flag);
                    self.emit.binary(binary, bit, so_far)
                });
                (pick(NotEqual, Equal), word, 0.into())
            }
        };
        self.emit.compare(relation, a, b)
    }

    /// Whether a word's top four bits are these.
    pub(super) fn has_tag(&mut self, word: Val, tag: Word) -> Val {
        let offset = self.emit.binary(Sub, word, self.width.tagged(tag));
        self.emit.compare(UnsignedLessThan, offset, self.width.tagged(1))
    }

    /// A microword's two-way test. With `op` and no operation of the ALU's, the carry is the flag.
    pub(super) fn test(
        &mut self,
        way: &mut Way,
        test: Test,
        alu: Alu,
        (result, done): (Val, Option<Done>),
    ) -> Val {
        let width = self.width;
        let (relation, a, b) = match (test, done) {
            (Test::Zero, _) => (Equal, result, 0.into()),
            (Test::Carry, Some(Done { operation: Operation::Sub, a, b, .. })) => (UnsignedLessThan, a, b),
            (Test::Carry, Some(done)) => (NotEqual, self.flag_of(done, Flags::C), 0.into()),
            (Test::Carry, None) if alu == Alu::Instruction => (NotEqual, self.flag(way, Flags::C), 0.into()),
            (Test::Carry, None) => return 0.into(),
            (Test::Integer, _) => (UnsignedLessThan, result, width.integers().into()),
            (Test::Natural, _) => (UnsignedLessThan, result, (width.integers() / 2).into()),
            (Test::Pointer, _) => (UnsignedGreaterThanOrEqual, result, width.sign().into()),
            (Test::Mark, _) => (Equal, result, width.null().into()),
            (Test::Internal, _) => return self.has_tag(result, 4),
            (Test::Atom, _) => return self.has_tag(result, 5),
        };
        self.emit.compare(relation, a, b)
    }
}
