//! One microinstruction: read the buses, do what may fail, then clock the registers.

use super::alu::{self, Flags};
use super::memory::Overwrote;
use super::predecode::{COMMON_SHAPES, Effect, Flow, Op, Shape, Sink, Source};
use super::registers::{Register, Select};
use super::stack::Spill;
use super::{Fault, Hardware, Observer, State, Stop};
use crate::arch::microword::{Alu, EXTERNAL_SLOT, Guard, POINTER_SLOT, Test, VALUE_SLOT, Vector};
use crate::arch::{Field, Tag, Width, Word};

/// What one microinstruction did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Step {
    /// The microword's address.
    pub at: u32,
    pub a: Word,
    pub b: Word,
    pub result: Word,
    /// The address bus, which matters if the word uses memory.
    pub address: Word,
    pub spill: Option<Spill>,
    pub overwrote: Overwrote,
    /// All the cycles that it took, and those of them that the stack unit and the block store added.
    pub cycles: u32,
    pub stall: u32,
    pub wait: u32,
    /// The vector that cancelled it, if one did.
    pub cancelled: Option<Vector>,
}

pub(super) fn run<const WIDE: bool>(
    hardware: &Hardware,
    state: &mut State,
    until: u64,
    observer: &mut impl Observer,
) -> Result<(), Stop> {
    let width = if WIDE { Width::W32 } else { Width::W16 };
    while state.clock < until && state.io.stopped.is_none() {
        let op = &hardware.ops[state.micro_pc as usize];
        macro_rules! step_by_shape {
            ($($number:literal)*) => {
                match op.common {
                    $($number => state.step(hardware, width, op, COMMON_SHAPES[$number])?,)*
                    _ => state.step(hardware, width, op, op.shape)?,
                }
            };
        }
        let step = step_by_shape!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
        state.clock += u64::from(step.cycles);
        if observer.after(&step, state) {
            break;
        }
    }
    state.io.stopped.map_or(Ok(()), Err)
}

impl State {
    #[inline(always)]
    fn step(&mut self, hardware: &Hardware, width: Width, op: &Op, shape: Shape) -> Result<Step, Stop> {
        let latency = hardware.dimensions.latency;
        let ir = self.registers.ir();
        let address = match shape.effect {
            Effect::StepsPc => self.registers.pc(),
            _ => self.registers[op.address.register].wrapping_add(op.address.offset.into()) & width.mask(),
        };
        let mut step = Step { at: self.micro_pc, address, cycles: op.cycles, ..Step::default() };

        if shape.stops {
            return Err(Fault::Microcode.into());
        }
        if shape.effect == Effect::Allocates && address == width.null() {
            return Ok(self.interrupt(step, Vector::Heap));
        }
        if shape.push && self.stack_is_full() {
            return Ok(self.interrupt(step, Vector::Stack));
        }
        let mut region = self.region;
        if shape.fetches() {
            let asserted;
            (region, asserted) = hardware.rom.marks_at(width, address);
            if asserted != 0 {
                self.check(width, asserted)?;
            }
        }

        step.a = self.registers[op.a.resolve(ir)];
        step.b = match shape.source {
            Source::Register => self.registers[op.b],
            Source::Constant => op.constant,
            Source::Special => Select::Xs.register(ir).map_or(0, |register| self.registers[register]),
            Source::Memory => match self.memory_word(hardware, width, address) {
                Some(word) => word,
                None => {
                    let read = self.access_port(hardware, address, None)?;
                    step.wait = read.wait;
                    step.cycles += step.wait;
                    read.word
                }
            },
            Source::Pop | Source::Sread => {
                let pop = shape.source == Source::Pop;
                (step.b, step.spill) = self.top(width)?;
                let is_mark = step.b == width.null();
                let cancel = match (op.guard, is_mark) {
                    (Guard::Expect, false) => return Err(Fault::Microcode.into()),
                    (Guard::Mark1, true) => Some(Vector::Mark1),
                    (Guard::Mark2, true) => Some(Vector::Mark2),
                    _ => None,
                };
                if step.spill.is_some() {
                    step.stall = latency - 1;
                    step.cycles += step.stall;
                    if pop && cancel.is_none() {
                        self.counters.underflows += 1;
                    } else {
                        self.counters.read_misses += 1;
                    }
                }
                if let Some(vector) = cancel {
                    return Ok(self.cancel(step, vector));
                }
                if pop {
                    self.drop_top();
                }
                self.flags.set(Flags::M, is_mark);
                step.b
            }
        };

        let (a, b) = (step.a, step.b);
        let mut flags = self.flags;
        let (result, carry, _) = match shape.alu {
            Alu::A => (a, false, false),
            Alu::B => (b, false, false),
            Alu::Add => alu::add(width, a, b, false),
            Alu::Sub => alu::subtract(width, a, b, false),
            Alu::And => (a & b, false, false),
            Alu::Or => (a | b, false, false),
            Alu::Xor => (a ^ b, false, false),
            Alu::Instruction => {
                let result;
                (result, flags) = alu::operate(width, ir.operation(), a, b, flags);
                (result, flags.contains(Flags::C), false)
            }
        };
        step.result = result;

        if shape.push
            && let Some((spill, old)) = self.push(width, hardware.dimensions.stack, result)?
        {
            (step.spill, step.overwrote) = (Some(spill), Some((spill.address, old)));
            step.stall = latency;
            step.cycles += step.stall;
        }
        match shape.sink {
            Sink::Register => self.registers[op.dest.resolve(ir)] = result,
            Sink::Ir => self.registers[Register::IR] = result & 0xFFFF,
            Sink::Special => {
                if let Some(register) = Select::Xs.register(ir) {
                    self.set(register, result);
                }
            }
            Sink::Memory => match self.store(width, address, result) {
                Some(old) => step.overwrote = Some((address, old)),
                None => {
                    step.wait = self.access_port(hardware, address, Some(result))?.wait;
                    step.cycles += step.wait;
                }
            },
            Sink::RdIfWritten if ir.writes_rd() => self.registers[Register::general(ir.rd())] = result,
            Sink::PcIfTaken if self.flags.satisfy(ir.condition()) => self.registers[Register::PC] = result,
            Sink::RdIfWritten | Sink::PcIfTaken => {}
        }
        self.registers[op.also] = result;
        match shape.effect {
            Effect::None => {}
            Effect::StepsPc => self.registers[Register::PC] = address.wrapping_add(1) & width.mask(),
            Effect::Allocates => self.registers[Register::HP1] = address,
        }
        if shape.fetches() {
            (self.instruction, self.region) = (address, region);
        }
        self.flags = flags;

        self.counters.executed[(region * op.row + step.at) as usize] += 1;
        self.micro_pc = self.sequence(hardware, op, width, result, carry);
        Ok(step)
    }

    /// The next microword's address. It sees the registers as this step leaves them.
    #[inline(always)]
    fn sequence(&mut self, hardware: &Hardware, op: &Op, width: Width, result: Word, carry: bool) -> u32 {
        let next = op.next;
        if op.flow == Flow::Goto {
            return next;
        }
        let on_tag = |word: Word| match width.tag(word) {
            Tag::Internal => word,
            Tag::Pointer => next + POINTER_SLOT,
            Tag::External => next + EXTERNAL_SLOT,
            Tag::Integer | Tag::Atom => next + VALUE_SLOT,
        };
        let ir = self.registers.ir();
        let mask = hardware.ops.len() as u32 - 1;
        mask & match op.flow {
            Flow::Goto => next,
            Flow::Call => {
                self.link = op.following;
                next
            }
            Flow::Return => self.link,
            Flow::Resume => self.resume,
            Flow::OnR0 => on_tag(self.registers[Register::R0]),
            Flow::OnResult => on_tag(result),
            Flow::OnInstruction => hardware.microcode.opcodes.on_instruction(ir, next),
            Flow::OnDirection => next + u32::from(ir.is_store()),
            Flow::OnOperation => hardware.microcode.opcodes.on_operation(ir, next),
            Flow::If if passes(op.test, width, result, carry) == op.wanted => next,
            Flow::If => op.following,
        }
    }

    #[inline(always)]
    fn interrupt(&mut self, step: Step, vector: Vector) -> Step {
        self.resume = step.at;
        self.interrupted = self.instruction;
        self.registers[Register::CAUSE] = vector.bits();
        self.cancel(Step { cycles: 1, ..step }, vector)
    }

    #[inline(always)]
    fn cancel(&mut self, step: Step, vector: Vector) -> Step {
        self.counters.cancelled[vector.bits() as usize] += 1;
        self.micro_pc = vector.bits();
        Step { cancelled: Some(vector), ..step }
    }

    /// Checks that each of a set of general registers holds an integer.
    fn check(&self, width: Width, mut asserted: u32) -> Result<(), Fault> {
        while asserted != 0 {
            let number = asserted.trailing_zeros();
            if self.registers[Register::general(number)] >= width.integers() {
                return Err(Fault::Assertion(number));
            }
            asserted &= asserted - 1;
        }
        Ok(())
    }
}

#[inline(always)]
fn passes(test: Test, width: Width, result: Word, carry: bool) -> bool {
    match test {
        Test::Zero => result == 0,
        Test::Carry => carry,
        Test::Integer => width.tag(result) == Tag::Integer,
        Test::Natural => result < width.integers() / 2,
        Test::Pointer => width.tag(result) == Tag::Pointer,
        Test::Mark => result == width.null(),
        Test::Internal => width.tag(result) == Tag::Internal,
        Test::Atom => width.tag(result) == Tag::Atom,
    }
}
