//! Translates one microword. All of its side exits come before any of its effects.

use cranelift_codegen::ir::condcodes::IntCC::{Equal, NotEqual, UnsignedGreaterThanOrEqual};

use super::alu::AluOutput;
use super::emit::{Binary, Val};
use super::helpers::Pops;
use super::memory::Address;
use super::trace::Trace;
use super::translator::Translator;
use crate::arch::isa::{Instruction, Operation};
use crate::arch::microword::{Alu, BBus, Dest, Guard, Microword, Selector, Sequence, Vector};
use crate::arch::{Field, Word};
use crate::jit::native::context::{INSTRUCTION, IR, LAST_READ, LINK, PC, R0, REGION, slot};
use crate::jit::native::paths::{ExitReason, add_step};
use crate::machine::registers::{AddressSelect, Register, Select};

/// Where a step leads.
pub struct Successor {
    pub next: Next,
    /// Set if the step writes `PC?`. The trace still has the old PC.
    pub jump: Option<Jump>,
}

/// The next microword.
pub enum Next {
    At(u32),
    If {
        condition: Val,
        then: u32,
        otherwise: u32,
    },
    Computed(Val),
    /// The entry of `table` for the tag of `word`.
    OnTag {
        word: Val,
        table: u32,
    },
}

/// A conditional jump of the instruction set.
pub struct Jump {
    pub taken: Val,
    pub target: Val,
}

/// The fetch of an instruction whose address is known.
struct Fetch {
    pc: Word,
    region: u32,
}

/// The instruction in IR. If that is not known, only words that ignore it are translated.
fn instruction(trace: &Trace) -> Instruction {
    Instruction::in_word(trace.known(IR).unwrap_or(0))
}

/// Whether a word depends on the instruction that IR holds at its start.
fn reads_ir(word: Microword) -> bool {
    let by_ir = |select| matches!(select, Select::Rd | Select::Rs | Select::Xs);
    let decodes = matches!(
        word.sequence,
        Sequence::Branch(Selector::Instruction | Selector::Direction | Selector::Operation)
    );
    let by_source = (word.alu != Alu::B && by_ir(Select::a_bus(word.a))) || by_ir(Select::b_bus(word.b));
    (by_source && uses_result(word))
        || by_ir(Select::dest(word.dest))
        || word.alu == Alu::Instruction
        || word.dest == Dest::PcIfTaken
        || (decodes && !word.fetches())
}

/// A word such as a lone `return` passes Rd through the ALU, and nothing takes it.
fn uses_result(word: Microword) -> bool {
    let tests = matches!(word.sequence, Sequence::If(..) | Sequence::Branch(Selector::Result));
    word.dest != Dest::None || word.to_r0 || word.push || tests
}

fn uses_a(word: Microword, ir: Instruction) -> bool {
    match (word.alu, ir.operation()) {
        (Alu::B, _) | (Alu::Instruction, None | Some(Operation::Ld)) => false,
        (Alu::Instruction, Some(operation)) => !operation.is_unary(),
        _ => true,
    }
}

/// The register that `dest` writes, or for `PC?` may write.
fn dest_register(word: Microword, ir: Instruction) -> Option<Register> {
    if word.dest == Dest::RdIfWritten && !ir.writes_rd() {
        return None;
    }
    Select::dest(word.dest).register(ir)
}

/// Whether a word is left to the micro engine, whatever values it meets.
fn needs_interpreter(word: Microword, trace: &Trace) -> bool {
    let dest = dest_register(word, instruction(trace));
    let moves_stack = matches!(dest, Some(Register::SP | Register::BASE))
        || (dest == Some(Register::LIMIT) && word.uses_memory());
    let computes_ir = word.dest == Dest::Ir && !(word.fetches() && word.alu == Alu::B);
    let expects_without_popping = word.guard == Guard::Expect && word.b == BBus::Sread;
    matches!(word.sequence, Sequence::Stop | Sequence::Resume)
        || word.conflict().is_some()
        || moves_stack
        || computes_ir
        || expects_without_popping
        || (reads_ir(word) && trace.known(IR).is_none())
}

impl Translator<'_> {
    pub fn step(&mut self, trace: &mut Trace) -> Option<Successor> {
        let word = self.hardware.word(trace.micro_pc);
        if reads_ir(word) && trace.known(IR).is_none() && !self.hardware.serves_instruction(trace.micro_pc) {
            self.assume_ir(trace);
        }
        if needs_interpreter(word, trace) {
            self.side_exit(trace, ExitReason::Interpret);
            return None;
        }
        let ir = instruction(trace);

        let address = self.address_bus(trace, word);
        let mut fetch = None;
        if word.fetches()
            && let Val::Known(pc) = address.base
        {
            fetch = Some(self.check_fetch(trace, pc)?);
        }
        let calls_bus = self.calls_bus(trace, word, address);
        let mut host = None;
        if word.allocates() {
            // The end of the free list is not in RAM, so this also catches the heap interrupt.
            host = Some(self.locate_in_ram(trace, address.base, ExitReason::Interpret)?);
        } else if word.writes_memory() && !calls_bus {
            host = Some(self.locate_in_ram(trace, address.base, ExitReason::OutsideRam(self.entry))?);
        }
        let a = if uses_a(word, ir) { self.selected(trace, Select::a_bus(word.a)) } else { Val::Known(0) };
        let mut access = None;
        let b = if calls_bus && word.b == BBus::Memory {
            access = Some(self.call_bus(trace, address, None));
            self.word_on_bus()
        } else {
            self.b_bus(trace, word, address)?
        };
        // A push, and a write to LIMIT or a port, need the ALU's result and can still fail.
        let sets_limit = dest_register(word, ir) == Some(Register::LIMIT);
        let before = if word.push || sets_limit || calls_bus { Some(trace.clone()) } else { None };

        // The jump controller sees the flags from before this step.
        let mut taken = None;
        if word.dest == Dest::PcIfTaken {
            taken = Some(self.condition(trace, ir.condition()));
        }
        let output = self.alu(trace, word.alu, ir.operation(), a, b);
        let result = output.result;
        if let Some(before) = &before {
            if word.push {
                self.push(trace, before, result);
            } else if sets_limit {
                self.move_limit(trace, before, result);
            } else if word.writes_memory() {
                access = Some(self.call_bus(before, address, Some(result)));
            }
        }
        match (word.dest, host) {
            (Dest::Memory, Some(host)) => self.write(trace, address, host, result),
            (Dest::Ir, _) => trace.set(IR, self.emit.binary(Binary::And, result, 0xFFFF)),
            (Dest::PcIfTaken, _) => {}
            _ => {
                if let Some(register) = dest_register(word, ir) {
                    self.assign(trace, register, result);
                }
            }
        }
        if word.to_r0 {
            trace.set(R0, result);
        }
        if word.steps_pc() {
            let following = self.emit.binary(Binary::Add, address.base, 1);
            trace.set(PC, self.masked(following));
        } else if word.allocates() {
            self.assign(trace, Register::HP1, address.base);
        }
        if let Some(Fetch { pc, region }) = fetch {
            trace.set(INSTRUCTION, pc.into());
            trace.set(REGION, region.into());
        }
        self.count_step(trace, word);
        let next = self.sequence(trace, word, output);
        if let (Some(access), Next::At(micro_pc)) = (access, &next) {
            self.after_bus(trace, access, *micro_pc);
        }
        Some(Successor { next, jump: taken.map(|taken| Jump { taken, target: result }) })
    }

    /// A loop of microwords may keep one word in IR, to name its registers and its operation. This
    /// takes a side exit unless IR holds what it does at translation.
    fn assume_ir(&mut self, trace: &mut Trace) {
        let expected = self.state.registers[Register::IR];
        let ir = self.get(trace, IR);
        let differs = self.emit.compare(NotEqual, ir, expected);
        self.side_exit_if(trace, differs, ExitReason::Interpret);
        trace.learn(ir, expected);
    }

    /// The value of the register that a field selects, or 0 if it selects none.
    fn selected(&mut self, trace: &mut Trace, select: Select) -> Val {
        match select.register(instruction(trace)) {
            Some(Register::SP) => self.stack_pointer(trace),
            Some(register) => self.get(trace, slot(register)),
            None => Val::Known(0),
        }
    }

    fn address_bus(&mut self, trace: &mut Trace, word: Microword) -> Address {
        let AddressSelect { register, offset } = AddressSelect::new(word.address);
        let base = if word.uses_memory() { self.get(trace, slot(register)) } else { Val::Known(0) };
        Address { base, offset: offset.into() }
    }

    fn b_bus(&mut self, trace: &mut Trace, word: Microword, address: Address) -> Option<Val> {
        match word.b {
            BBus::Memory => self.read(trace, address),
            BBus::Pop | BBus::Sread => self.read_stack(trace, word),
            BBus::Mark => Some(self.width.null().into()),
            BBus::Number => Some(word.next.into()),
            BBus::Code => Some(self.width.internal(word.next).into()),
            _ if word.alu == Alu::A => Some(Val::Known(0)),
            register => Some(self.selected(trace, Select::b_bus(register))),
        }
    }

    /// Takes a side exit if a register that the instruction asserts to be an integer is not one.
    fn check_fetch(&mut self, trace: &mut Trace, pc: Word) -> Option<Fetch> {
        let (region, asserted) = self.hardware.rom.marks_at(self.width, pc);
        for number in 0..16 {
            if asserted >> number & 1 == 1 {
                let value = self.get(trace, slot(Register::general(number)));
                let fails = self.emit.compare(UnsignedGreaterThanOrEqual, value, self.width.integers());
                self.side_exit_if(trace, fails, ExitReason::Interpret)?;
            }
        }
        Some(Fetch { pc, region })
    }

    fn read_stack(&mut self, trace: &mut Trace, word: Microword) -> Option<Val> {
        let pops = match (word.b, word.guard) {
            (BBus::Sread, _) => Pops::Never,
            (_, Guard::None) => Pops::Always,
            (_, Guard::Expect) => Pops::OnlyMark,
            (_, Guard::Mark1 | Guard::Mark2) => Pops::UnlessMark,
        };
        let mark = Val::Known(self.width.null());
        let mut top = self.top(trace, pops);
        // Past a guard, it is known whether the word is the mark. That is all that the M flag needs.
        let last_read = match word.guard {
            Guard::None => top,
            Guard::Expect => {
                let is_other = self.emit.compare(NotEqual, top, mark);
                self.side_exit_if(trace, is_other, ExitReason::Interpret)?;
                top = mark;
                mark
            }
            Guard::Mark1 | Guard::Mark2 => {
                let vector = if word.guard == Guard::Mark1 { Vector::Mark1 } else { Vector::Mark2 };
                let mut cancelled = trace.branch(vector.bits());
                cancelled.path.cancelled.push(vector.bits());
                cancelled.path.cycles += 1;
                if trace.host_address(top).is_none() {
                    let is_mark = self.emit.compare(Equal, top, mark);
                    let is_warm = self.is_on_route(&cancelled);
                    self.branch_off(is_mark, cancelled, is_warm)?;
                }
                Val::Known(0)
            }
        };
        if pops != Pops::Never {
            trace.pop();
        }
        trace.set(LAST_READ, last_read);
        Some(top)
    }

    fn count_step(&mut self, trace: &mut Trace, word: Microword) {
        let microwords = self.hardware.microcode.store.len() as u32;
        let micro_pc = trace.micro_pc;
        if !self.hardware.serves_instruction(micro_pc) {
            add_step(&mut trace.path.executed, micro_pc);
        } else if let Some(region) = trace.known(REGION) {
            add_step(&mut trace.path.executed, region * microwords + micro_pc);
        } else {
            add_step(&mut trace.path.regional, micro_pc);
        }
        trace.path.cycles += word.cycles(self.hardware.dimensions.latency);
    }

    /// The sequencer. It sees the registers as the step leaves them.
    fn sequence(&mut self, trace: &mut Trace, word: Microword, output: AluOutput) -> Next {
        let next = word.next;
        let following = trace.micro_pc + 1;
        let ir = instruction(trace);
        let opcodes = &self.hardware.microcode.opcodes;
        match word.sequence {
            Sequence::Step | Sequence::Stop | Sequence::Resume => Next::At(following),
            Sequence::Goto => Next::At(next),
            Sequence::Call => {
                trace.set(LINK, self.wrapped(following).into());
                Next::At(next)
            }
            Sequence::Return => Next::Computed(self.get(trace, LINK)),
            Sequence::Branch(Selector::R0) => Next::OnTag { word: trace.r0(), table: next },
            Sequence::Branch(Selector::Result) => Next::OnTag { word: output.result, table: next },
            Sequence::Branch(Selector::Instruction) => Next::At(opcodes.on_instruction(ir, next)),
            Sequence::Branch(Selector::Direction) => Next::At(next + u32::from(ir.is_store())),
            Sequence::Branch(Selector::Operation) => Next::At(opcodes.on_operation(ir, next)),
            Sequence::If(test, wanted) => {
                let condition = self.test(trace, test, word.alu, output);
                if wanted {
                    Next::If { condition, then: next, otherwise: following }
                } else {
                    Next::If { condition, then: following, otherwise: next }
                }
            }
        }
    }
}
