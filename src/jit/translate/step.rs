//! One microword: first all that may leave it to the micro engine, then its effects.

use cranelift_codegen::ir::condcodes::IntCC::*;

use super::Translator;
use super::emit::{Binary, Val};
use super::stack::Pops;
use super::way::{R0, Way};
use crate::arch::Field;
use crate::arch::isa::{Instruction, Operation};
use crate::arch::microword::{ABus, Alu, BBus, Dest, Guard, Microword, Selector, Sequence, Vector};
use crate::jit::context::{INSTRUCTION, LAST_READ, LINK, REGION, Slot};
use crate::jit::paths::Reason;
use crate::machine::registers::{AddressSelect, Register, Select};

pub const PC: Slot = Register::PC.0 as Slot;
pub const IR: Slot = Register::IR.0 as Slot;
const SP: Slot = Register::SP.0 as Slot;

/// Where a step leads.
pub enum Next {
    At(u32),
    /// To the first if this holds, or else the second.
    Either(Val, u32, u32),
    /// To the microword whose address is this value.
    Computed(Val),
    /// By the tag of a word, into the table at an address.
    OnTag(Val, u32),
}

fn slot(select: Select, ir: Instruction) -> Option<Slot> {
    select.register(ir).map(|register| register.0.into())
}

/// Whether what a word does depends on the instruction that IR holds at its start.
fn reads_ir(word: Microword) -> bool {
    let decodes = matches!(
        word.sequence,
        Sequence::Branch(Selector::Instruction | Selector::Direction | Selector::Operation)
    );
    word.alu != Alu::B && matches!(word.a, ABus::Rd | ABus::Rs)
        || word.alu == Alu::Instruction
        || word.b == BBus::Special
        || matches!(word.dest, Dest::Rd | Dest::RdIfWritten | Dest::PcIfTaken | Dest::Special)
        || decodes && !word.fetches()
}

fn uses_a(word: Microword, ir: Instruction) -> bool {
    let only_b = |operation: Operation| operation.is_unary() || operation == Operation::Ld;
    word.alu != Alu::B && !(word.alu == Alu::Instruction && ir.operation().is_none_or(only_b))
}

impl Translator<'_> {
    fn register(&mut self, way: &mut Way, slot: Option<Slot>) -> Val {
        match slot {
            Some(SP) => self.stack_pointer(way),
            Some(slot) => self.get(way, slot),
            None => 0.into(),
        }
    }

    /// Returns where the step leads and, if it is a jump that may be taken, when and to what PC.
    /// `None` means that the way has ended.
    pub(super) fn step(&mut self, way: &mut Way) -> Option<(Next, Option<(Val, Val)>)> {
        let (word, width) = (self.hardware.word(way.at), self.width);
        let ir = Instruction::in_word(way.known(IR).unwrap_or(0));
        let dest =
            slot(Select::dest(word.dest), ir).filter(|_| word.dest != Dest::RdIfWritten || ir.writes_rd());
        let moves_stack =
            [Register::SP, Register::BASE, Register::LIMIT].iter().any(|it| dest == Some(it.0.into()));
        let expects_in_place = word.guard == Guard::Expect && word.b == BBus::Sread;
        let unusual = matches!(word.sequence, Sequence::Stop | Sequence::Resume)
            || word.conflict().is_some()
            || expects_in_place;
        if unusual
            || moves_stack
            || word.dest == Dest::Ir && !(word.fetches() && word.alu == Alu::B)
            || reads_ir(word) && way.known(IR).is_none()
        {
            return self.give_up(way);
        }

        let select = AddressSelect::new(word.address);
        let plus = u32::from(select.offset);
        let address = (
            self.register(way, slot(Select::Fixed(select.register), ir).filter(|_| word.uses_memory())),
            plus,
        );
        let fetched = address
            .0
            .known()
            .filter(|_| word.fetches())
            .map(|pc| (pc, self.hardware.rom.marks_at(width, pc)));
        for register in
            (0..16).filter(|register| fetched.is_some_and(|(_, (_, asserted))| asserted >> register & 1 == 1))
        {
            let value = self.get(way, register);
            let wrong = self.emit.compare(UnsignedGreaterThanOrEqual, value, width.integers());
            self.exit_if(way, wrong, Reason::Step)?;
        }
        // The end of the free list is not in RAM, so the check of that address finds it.
        let target = if word.writes_memory() || word.allocates() {
            Some(self.prepare_write(way, address)?)
        } else {
            None
        };
        let a = self.register(way, slot(Select::a_bus(word.a), ir).filter(|_| uses_a(word, ir)));
        let b = match word.b {
            BBus::Memory => self.read(way, address)?,
            BBus::Pop | BBus::Sread => self.stack_read(way, word)?,
            BBus::Mark => width.null().into(),
            BBus::Number => word.next.into(),
            BBus::Code => width.internal(word.next).into(),
            other => self.register(way, slot(Select::b_bus(other), ir).filter(|_| word.alu != Alu::A)),
        };

        let taken = (word.dest == Dest::PcIfTaken).then(|| self.condition(way, ir.condition()));
        let outcome @ (result, _) = self.alu(way, word.alu, ir.operation(), a, b);
        if word.push {
            self.push(way, result);
        }
        match (word.dest, dest, target) {
            (Dest::Memory, _, Some(target)) => self.write(way, address, target, result),
            (Dest::Ir, ..) => way.set(IR, self.emit.binary(Binary::And, result, 0xFFFF)),
            (_, Some(slot), _) if taken.is_none() => self.assign(way, slot, result),
            _ => {}
        }
        if word.to_r0 {
            way.set(R0, result);
        }
        if word.steps_pc() {
            let following = self.emit.binary(Binary::Add, address.0, 1);
            way.set(PC, self.masked(following));
        } else if word.allocates() {
            self.assign(way, Register::HP1.0.into(), address.0);
        }
        if let Some((pc, (region, _))) = fetched {
            way.set(INSTRUCTION, pc.into());
            way.set(REGION, region.into());
        }
        self.count_step(way, word);
        Some((self.sequence(way, word, outcome), taken.map(|taken| (taken, result))))
    }

    fn count_step(&mut self, way: &mut Way, word: Microword) {
        let words = self.hardware.microcode.store.len() as u32;
        match if self.hardware.serves_instruction(way.at) { way.known(REGION) } else { Some(0) } {
            Some(region) => way.path.executed.push(region * words + way.at),
            None => way.path.regional.push(way.at),
        }
        way.path.cycles += word.cycles(self.hardware.dimensions.latency);
    }

    fn stack_read(&mut self, way: &mut Way, word: Microword) -> Option<Val> {
        let pops = match (word.b, word.guard) {
            (BBus::Sread, _) => Pops::Never,
            (_, Guard::None) => Pops::Always,
            (_, Guard::Expect) => Pops::OnlyMark,
            _ => Pops::UnlessMark,
        };
        let (top, mark) = (self.top(way, pops), self.width.null());
        match word.guard {
            Guard::None => {}
            Guard::Expect => {
                let other = self.emit.compare(NotEqual, top, mark);
                self.exit_if(way, other, Reason::Step)?;
            }
            Guard::Mark1 | Guard::Mark2 => {
                let vector = if word.guard == Guard::Mark1 { Vector::Mark1 } else { Vector::Mark2 }.bits();
                let mut cancelled = Way { at: vector, ..way.clone() };
                cancelled.path.cancelled.push(vector);
                cancelled.path.cycles += 1;
                let found = self.emit.compare(Equal, top, mark);
                self.branch_off(found, cancelled, false)?;
            }
        }
        if pops != Pops::Never {
            way.drop_top();
        }
        let top = if pops == Pops::OnlyMark { mark.into() } else { top };
        // Past a guard it is known whether it is the mark, and M asks no more.
        way.set(LAST_READ, if matches!(word.guard, Guard::Mark1 | Guard::Mark2) { 0.into() } else { top });
        Some(top)
    }

    fn sequence(&mut self, way: &mut Way, word: Microword, outcome: (Val, Option<super::alu::Done>)) -> Next {
        let (next, following) = (word.next, way.at + 1);
        let ir = Instruction::in_word(way.known(IR).unwrap_or(0));
        match word.sequence {
            Sequence::Step | Sequence::Stop | Sequence::Resume => Next::At(following),
            Sequence::Goto => Next::At(next),
            Sequence::Call => {
                way.set(LINK, self.wrapped(following).into());
                Next::At(next)
            }
            Sequence::Return => Next::Computed(self.get(way, LINK)),
            Sequence::Branch(Selector::R0) => Next::OnTag(self.get(way, R0), next),
            Sequence::Branch(Selector::Result) => Next::OnTag(outcome.0, next),
            Sequence::Branch(Selector::Instruction) => Next::At(next + ir.slot()),
            Sequence::Branch(Selector::Direction) => Next::At(next + u32::from(ir.is_store())),
            Sequence::Branch(Selector::Operation) => Next::At(next + ir.class().bits()),
            Sequence::If(test, true) => {
                Next::Either(self.test(way, test, word.alu, outcome), next, following)
            }
            Sequence::If(test, false) => {
                Next::Either(self.test(way, test, word.alu, outcome), following, next)
            }
        }
    }
}
