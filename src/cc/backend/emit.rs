//! Writes the instructions of a function whose registers are allocated.

use std::rc::Rc;

use super::Context;
use super::text::{Text, quoted};
use crate::arch::isa::{Condition, Operation};
use crate::arch::{Field, Word};
use crate::cc::code::{Address, Callee, Code, Instruction, Op, Operand, Register};
use crate::cc::convention::{CALLEE_REGISTER, FRAME_REGISTER, REGISTERS, RegisterSet};

/// How many instructions are searched for the next use of a saved register.
const LOOK_AHEAD: usize = 32;

struct Emitter<'a, 'b> {
    context: &'a Context<'a>,
    text: &'a mut Text<'b>,
    frame_words: Word,
    /// The registers that were pushed around a call. Each is popped only when it is needed.
    saved: Vec<Register>,
    /// The register whose value Z and N describe.
    flags: Option<Register>,
    /// The event that the next instruction counts as.
    count: Option<Rc<str>>,
}

/// One of several copies that take place at once.
#[derive(Clone, Copy)]
struct Move {
    to: Register,
    from: Operand,
}

pub fn emit(mut code: Code, context: &Context, text: &mut Text) {
    let mut needs_label = vec![false; code.blocks.len()];
    for (position, &block) in code.order.iter().enumerate() {
        let last = code.blocks[block].instructions.last();
        let is_table = last.is_some_and(|last| matches!(last.op, Op::Table { .. }));
        for target in code.blocks[block].targets() {
            needs_label[*target] |= is_table || code.order.get(position + 1) != Some(target);
        }
    }
    let mut emitter =
        Emitter { context, text, frame_words: code.frame_words, saved: Vec::new(), flags: None, count: None };
    for (position, &block) in code.order.iter().enumerate() {
        if needs_label[block] {
            emitter.finish_count();
            emitter.text.label(format_args!("@{block}"));
            emitter.flags = None;
        }
        let next = code.order.get(position + 1).copied();
        let mut rest = &mut code.blocks[block].instructions[..];
        while let Some(instruction) = rest.split_off_first_mut() {
            if !matches!(instruction.op, Op::Jump(target) if Some(target) == next) {
                emitter.text.at(&instruction.origin);
            }
            emitter.restore_for(&mut instruction.op, rest.is_empty());
            emitter.instruction(&instruction.op, rest, next);
        }
    }
}

impl Emitter<'_, '_> {
    fn put(&mut self, mnemonic: &str, operands: impl std::fmt::Display, words: u32) {
        if let Some(event) = self.count.take() {
            self.text.put(".count", quoted(&event), 0);
        }
        self.text.put(mnemonic, operands, words);
    }

    /// An event with no instruction of its own needs one that does nothing.
    fn finish_count(&mut self) {
        if self.count.is_some() {
            self.put("ld", "R0, R0", 1);
        }
    }

    fn operate(&mut self, operation: Operation, register: Register, operand: Operand) {
        let words = if matches!(operand, Operand::Register(_)) { 1 } else { 2 };
        if operation.is_unary() && operand == Operand::Register(register) {
            self.put(operation.name(), format_args!("R{register}"), words);
        } else {
            self.put(operation.name(), format!("R{register}, {}", self.text.operand(operand)), words);
        }
        match operation {
            Operation::St => {}
            Operation::Ld => self.forget(register),
            Operation::Cmp => self.flags = None,
            _ => self.flags = Some(register),
        }
    }

    /// For a register that changes while the flags do not.
    fn forget(&mut self, register: Register) {
        self.flags.take_if(|described| *described == register);
    }

    fn copy(&mut self, to: Register, from: Operand) {
        if from.as_number() == Some(0) {
            self.operate(Operation::Xor, to, Operand::Register(to));
        } else if from != Operand::Register(to) {
            self.operate(Operation::Ld, to, from);
        }
    }

    fn push(&mut self, register: Register) {
        self.put("push", format_args!("R{register}"), 1);
    }

    fn pop(&mut self, register: Register) {
        self.put("pop", format_args!("R{register}"), 1);
        self.forget(register);
    }

    fn jump(&mut self, condition: Condition, block: usize) {
        self.put(condition.name(), format_args!("@{block}"), 2);
    }

    /// Pops the saved registers that an instruction needs, and all of them at the end of a block.
    fn restore_for(&mut self, op: &mut Op, is_last: bool) {
        let first = self.saved.iter().position(|&register| is_last || op.touches(register));
        for register in self.saved.split_off(first.unwrap_or(self.saved.len())).into_iter().rev() {
            self.pop(register);
        }
    }

    /// `next` is the block that follows in ROM.
    fn instruction(&mut self, op: &Op, rest: &mut [Instruction], next: Option<usize>) {
        match op {
            Op::Enter(parameters) => {
                self.make_frame();
                self.take(parameters);
            }
            &Op::Unary { operation: Operation::Ld, to, from } => self.copy(to, from),
            &Op::Unary { operation, to, from } => self.operate(operation, to, from),
            &Op::Binary { operation, to, left, right } => self.binary(operation, to, left, right),
            &Op::Volatile { to, from } => self.operate(Operation::Ld, to, Operand::Memory(from)),
            &Op::Store { from, to } => self.operate(Operation::St, from, Operand::Memory(to)),
            &Op::Frame(to) => self.get_limit(to),
            Op::Call { callee, arguments, results, live } => {
                self.save(live & self.context.changed_by(*callee, arguments.len()), rest);
                self.call(*callee, arguments);
                self.take(results);
            }
            Op::Count(event) => {
                self.finish_count();
                self.count = Some(Rc::clone(event));
            }
            &Op::Jump(target) if Some(target) == next => {}
            &Op::Jump(target) => self.jump(Condition::Always, target),
            &Op::Branch { condition, left, right, targets } => {
                self.branch(condition, left, right, targets, next)
            }
            Op::Table { index, targets } => {
                self.put("jpa", format_args!("[R{index}+$+2]"), 2);
                self.text.data(&targets.iter().map(|block| format!("@{block}")).collect::<Vec<_>>());
            }
            Op::Return(results) => {
                self.shuffle(in_order(results));
                self.drop_frame();
                self.put("ret", "", 1);
            }
            Op::Fail(message, values) => {
                self.shuffle(in_order(values));
                self.finish_count();
                self.text.fail(message);
            }
        }
    }

    fn binary(&mut self, operation: Operation, to: Register, left: Register, right: Operand) {
        if to == left || right.register() != Some(to) {
            self.copy(to, Operand::Register(left));
            self.operate(operation, to, right);
        } else if operation == Operation::Sub {
            self.operate(Operation::Neg, to, right);
            self.operate(Operation::Add, to, Operand::Register(left));
        } else {
            self.copy(to, right);
            self.operate(operation, to, Operand::Register(left));
        }
    }

    fn branch(
        &mut self,
        mut condition: Condition,
        left: Register,
        right: Operand,
        [yes, no]: [usize; 2],
        next: Option<usize>,
    ) {
        if right.as_number() == Some(0) {
            condition = match condition {
                Condition::Less => Condition::Minus,
                Condition::GreaterOrEqual => Condition::Plus,
                Condition::Higher => Condition::NotEqual,
                Condition::LowerOrEqual => Condition::Equal,
                other => other,
            };
            let needs_only_z_or_n = matches!(
                condition,
                Condition::Equal | Condition::NotEqual | Condition::Minus | Condition::Plus
            );
            if !needs_only_z_or_n || self.flags != Some(left) {
                self.operate(Operation::Or, left, Operand::Register(left));
            }
        } else {
            self.operate(Operation::Cmp, left, right);
        }
        if Some(yes) == next {
            // Each condition's opposite is beside it.
            return self.jump(Condition::ALL[condition.bits() as usize ^ 1], no);
        }
        self.jump(condition, yes);
        if Some(no) != next {
            self.jump(Condition::Always, no);
        }
    }

    /// Pushes registers, so that the one that is needed first is on top.
    fn save(&mut self, registers: RegisterSet, rest: &mut [Instruction]) {
        let is_due = |register: &Register| registers >> register & 1 == 1 && !self.saved.contains(register);
        let mut due: Vec<Register> = (0..REGISTERS).filter(is_due).collect();
        due.sort_by_cached_key(|&register| {
            rest.iter_mut()
                .take(LOOK_AHEAD)
                .position(|later| later.op.touches(register))
                .unwrap_or(LOOK_AHEAD)
        });
        for register in due.into_iter().rev() {
            self.push(register);
            self.saved.push(register);
        }
    }

    fn call(&mut self, callee: Callee, arguments: &[Operand]) {
        let mut moves = in_order(arguments);
        let target = match callee {
            Callee::Routine(routine) => routine.name.into(),
            Callee::Function(from) if moves.iter().any(|copy| from.register() == Some(copy.to)) => {
                moves.push(Move { to: CALLEE_REGISTER, from });
                format!("R{CALLEE_REGISTER}")
            }
            Callee::Function(address) => self.text.operand(address),
        };
        self.shuffle(moves);
        self.put("jsub", target, 2);
        self.flags = None;
    }

    /// Takes arguments or results from R0 and up.
    fn take(&mut self, registers: &[Register]) {
        self.shuffle(
            registers
                .iter()
                .enumerate()
                .map(|(from, &to)| Move { to, from: Operand::Register(from) })
                .collect(),
        );
    }

    /// Makes each copy before its source is overwritten. The stack breaks a circle.
    fn shuffle(&mut self, mut moves: Vec<Move>) {
        let mut parked = Vec::new();
        while !moves.is_empty() {
            let is_read =
                |to: Register| moves.iter().any(|other| other.to != to && other.from.register() == Some(to));
            if let Some(ready) = moves.iter().position(|copy| !is_read(copy.to)) {
                let Move { to, from } = moves.remove(ready);
                self.copy(to, from);
            } else if let Some(Move { to, from }) = moves.pop() {
                // Only circles are left, so no other copy reads this source.
                let source = from.register().unwrap_or(to);
                self.push(source);
                parked.push(Move { to, from });
            }
        }
        for Move { to, from } in parked.into_iter().rev() {
            self.pop(to);
            if let Operand::Memory(address) = from {
                self.copy(to, Operand::Memory(Address { base: Some(to), ..address }));
            }
        }
    }

    fn get_limit(&mut self, to: Register) {
        self.put("get", format_args!("R{to}, LIMIT"), 1);
        self.forget(to);
    }

    /// Frames grow up toward the stack, and LIMIT is their top. So a push checks that the two have not met.
    fn make_frame(&mut self) {
        if self.frame_words == 0 {
            return;
        }
        let width = self.context.unit.width;
        self.get_limit(FRAME_REGISTER);
        if !self.context.has_limit {
            self.put("cmp", format_args!("R{FRAME_REGISTER}, STATIC_END"), 2);
            self.put("juhe", "$+4", 2);
            self.put("ld", format_args!("R{FRAME_REGISTER}, STATIC_END"), 2);
        }
        self.operate(Operation::Add, FRAME_REGISTER, Operand::number(self.frame_words));
        if self.frame_words > width.mask() - (width.ram_base() + width.max_ram()) {
            self.put("juhe", "$+4", 2);
            self.operate(Operation::Ld, FRAME_REGISTER, Operand::number(width.mask()));
        }
        self.put("put", format_args!("R{FRAME_REGISTER}, LIMIT"), 1);
        self.push(FRAME_REGISTER);
        self.pop(FRAME_REGISTER);
    }

    fn drop_frame(&mut self) {
        if self.frame_words > 0 {
            self.get_limit(FRAME_REGISTER);
            self.operate(Operation::Sub, FRAME_REGISTER, Operand::number(self.frame_words));
            self.put("put", format_args!("R{FRAME_REGISTER}, LIMIT"), 1);
        }
    }
}

/// The copies that put operands in R0 and up.
fn in_order(operands: &[Operand]) -> Vec<Move> {
    let moves = operands.iter().enumerate().map(|(to, &from)| Move { to, from });
    moves.filter(|copy| copy.from != Operand::Register(copy.to)).collect()
}
