//! Where values are kept, and how they are read, written and copied.

use super::{Lowerer, operands};
use crate::arch::Word;
use crate::arch::isa::{Condition, Operation};
use crate::cc::code::{Address, Op, Operand, Register, is_virtual};
use crate::cc::tree::{Constant, Definition, Expr, ExprKind, Initial, Local, Operator};
use crate::cc::types::Type;
use crate::text::deep;

/// More words than this are copied or cleared by a loop.
const MAX_UNROLLED: u32 = 12;

#[derive(Clone, Copy)]
pub enum Home {
    /// The first of a register for each word.
    Registers(Register),
    /// From the address after the frame.
    Frame(Word),
    /// A parameter of an inlined function, which it never changes.
    Constant(Constant),
}

#[derive(Clone, Copy)]
pub enum Place {
    Registers(Register),
    Memory(Address),
}

impl Address {
    pub fn at(base: Register) -> Self {
        Self { base: Some(base), constant: Constant::default() }
    }
}

impl Lowerer<'_> {
    pub fn home(&mut self, local: &Local) -> Home {
        let words = self.size(&local.ty);
        if local.is_addressed || self.is_large(&local.ty) {
            return Home::Frame(self.code.slot(words));
        }
        let first = self.code.registers;
        self.code.registers += words as usize;
        Home::Registers(first)
    }

    pub fn local(&mut self, local: usize) -> Place {
        match self.activation.homes[local] {
            Home::Registers(first) => Place::Registers(first),
            Home::Constant(constant) => Place::Registers(self.copied(Operand::Constant(constant))),
            Home::Frame(offset) => Place::Memory(self.in_frame(offset)),
        }
    }

    fn in_frame(&mut self, offset: Word) -> Address {
        let frame = self.frame.unwrap_or_else(|| {
            let frame = self.code.register();
            self.push(Op::Frame(frame));
            frame
        });
        self.frame = Some(frame);
        self.plus(Address::at(frame), offset)
    }

    /// New words in the frame.
    pub fn scratch(&mut self, words: u32) -> Address {
        let offset = self.code.slot(words);
        self.in_frame(offset)
    }

    pub fn plus(&self, address: Address, words: Word) -> Address {
        Address { constant: address.constant.plus(words, self.unit.width), ..address }
    }

    fn part(&self, place: Place, offset: u32) -> Place {
        match place {
            Place::Registers(first) => Place::Registers(first + offset as usize),
            Place::Memory(address) => Place::Memory(self.plus(address, offset)),
        }
    }

    /// Where an expression's value is. One that is nowhere, such as a call's, is put somewhere.
    pub fn place(&mut self, expr: &Expr) -> Place {
        match &expr.kind {
            ExprKind::Local(local) => self.local(*local),
            ExprKind::Initialise(local, parts) => self.initialise(*local, parts, &expr.ty),
            ExprKind::Global(global) => match self.unit.globals[*global].definition {
                Definition::Register(register) => Place::Registers(register as usize),
                _ => Place::Memory(Address {
                    base: None,
                    constant: Constant { global: Some(*global), offset: 0 },
                }),
            },
            ExprKind::Deref(pointer) => Place::Memory(self.target(pointer)),
            ExprKind::Member(record, offset) => {
                let place = deep(|| self.place(record));
                self.part(place, *offset)
            }
            _ if self.is_large(&expr.ty) => {
                let address = self.value(expr);
                Place::Memory(self.pointed_at(address))
            }
            _ => {
                let words = self.evaluate(expr);
                let first = self.code.registers;
                for word in words {
                    self.copied(word);
                }
                Place::Registers(first)
            }
        }
    }

    /// A small value with no address, such as an array in a call's result, is given one.
    pub fn address_of(&mut self, expr: &Expr) -> Address {
        match self.place(expr) {
            Place::Memory(address) => address,
            Place::Registers(first) => {
                let words = self.size(&expr.ty);
                let address = self.scratch(words);
                for offset in 0..words {
                    self.push(Op::Store { from: first + offset as usize, to: self.plus(address, offset) });
                }
                address
            }
        }
    }

    /// A sum as a register and a constant, which an addressing mode adds for nothing.
    fn target(&mut self, sum: &Expr) -> Address {
        let width = self.unit.width;
        match &sum.kind {
            ExprKind::Address(place) => deep(|| self.address_of(place)),
            ExprKind::Convert(inner) if sum.ty.pointee().is_some() => deep(|| self.target(inner)),
            ExprKind::Binary(Operator::Add, operands) => {
                let [left, mut right] = [0, 1].map(|side| deep(|| self.target(&operands[side])));
                if left.constant.global.is_some() && right.constant.global.is_some() {
                    let right_value = self.address_value(right);
                    right = Address::at(self.in_register(right_value));
                }
                let base = match (left.base, right.base) {
                    (Some(left), Some(right)) => {
                        Some(self.binary(Operation::Add, Operand::Register(left), Operand::Register(right)))
                    }
                    (left, right) => left.or(right),
                };
                let constant =
                    Constant { global: left.constant.global.or(right.constant.global), ..left.constant };
                Address { base, constant: constant.plus(right.constant.offset, width) }
            }
            ExprKind::Binary(Operator::Subtract, operands) if let Some(words) = operands[1].as_number() => {
                let address = deep(|| self.target(&operands[0]));
                self.plus(address, words.wrapping_neg())
            }
            ExprKind::Binary(Operator::Multiply, operands) if operands[1].as_number() == Some(1) => {
                deep(|| self.target(&operands[0]))
            }
            _ => {
                let value = self.value(sum);
                self.pointed_at(value)
            }
        }
    }

    pub fn pointed_at(&mut self, pointer: Operand) -> Address {
        match pointer {
            Operand::Constant(constant) => Address { base: None, constant },
            _ => Address::at(self.in_register(pointer)),
        }
    }

    pub fn address_value(&mut self, address: Address) -> Operand {
        let constant = Operand::Constant(address.constant);
        match address.base {
            Some(base) => self.arithmetic(Operator::Add, Operand::Register(base), constant),
            None => constant,
        }
    }

    /// Memory is read only when the operand is used, which C's order of evaluation allows.
    pub fn read(&mut self, place: Place, ty: &Type) -> Vec<Operand> {
        if let Place::Memory(address) = place
            && self.is_large(ty)
        {
            return vec![self.address_value(address)];
        }
        let words = self.size(ty);
        let word = |offset| match self.part(place, offset) {
            Place::Registers(register) => Operand::Register(register),
            Place::Memory(address)
                if !ty.is_volatile
                    && let Some(word) = self.constant_at(address) =>
            {
                Operand::Constant(word)
            }
            // A plain number is likely to be a port.
            Place::Memory(from)
                if ty.is_volatile || (from.base.is_none() && from.constant.global.is_none()) =>
            {
                let to = self.code.register();
                self.push(Op::Volatile { to, from });
                Operand::Register(to)
            }
            Place::Memory(address) => Operand::Memory(address),
        };
        (0..words).map(word).collect()
    }

    /// The word of `const` data at an address that is known now.
    fn constant_at(&self, address: Address) -> Option<Constant> {
        let global = &self.unit.globals[address.constant.global?];
        match &global.definition {
            Definition::Data(words) if global.ty.is_const && address.base.is_none() => {
                words.get(&address.constant.offset).copied()
            }
            _ => None,
        }
    }

    /// Returns the value that was written.
    pub fn write(&mut self, place: Place, ty: &Type, value: Vec<Operand>) -> Vec<Operand> {
        if let Place::Memory(to) = place
            && self.is_large(ty)
        {
            let from = self.pointed_at(value[0]);
            self.copy_words(to, from, self.size(ty));
            return self.read(place, ty);
        }
        if let (Place::Registers(to), &[from]) = (place, &value[..]) {
            self.push(Op::copy(to, from));
            // A call may change a variable that has a register to itself.
            return operands(&[if is_virtual(to) { to } else { self.copied(Operand::Register(to)) }]);
        }
        // All is read before any is written, as `s = *s.next` needs.
        let words: Vec<Register> = value.into_iter().map(|word| self.copied(word)).collect();
        for (offset, &from) in (0..).zip(&words) {
            self.push(match self.part(place, offset) {
                Place::Registers(to) => Op::copy(to, Operand::Register(from)),
                Place::Memory(to) => Op::Store { from, to },
            });
        }
        operands(&words)
    }

    fn initialise(&mut self, local: usize, parts: &[Initial], ty: &Type) -> Place {
        let mut given = 0;
        for part in parts {
            if part.offset == given {
                given += self.size(&part.value.ty);
            }
        }
        let rest = self.size(ty).saturating_sub(given);
        if rest > 0 {
            let place = self.local(local);
            self.clear(self.part(place, given), rest);
        }
        for part in parts {
            let value = self.evaluate(&part.value);
            let place = self.local(local);
            self.write(self.part(place, part.offset), &part.value.ty, value);
        }
        self.local(local)
    }

    fn clear(&mut self, place: Place, words: u32) {
        match place {
            Place::Registers(first) => {
                for register in first..first + words as usize {
                    self.push(Op::copy(register, Operand::number(0)));
                }
            }
            Place::Memory(address) => {
                let from = self.copied(Operand::number(0));
                self.each_word([address], words, |lowerer, [to]| lowerer.push(Op::Store { from, to }));
            }
        }
    }

    pub fn copy_words(&mut self, to: Address, from: Address, words: u32) {
        self.each_word([to, from], words, |lowerer, [to, from]| {
            let from = lowerer.copied(Operand::Memory(from));
            lowerer.push(Op::Store { from, to });
        });
    }

    /// Does something with the words at some addresses, then with those after them, and so on.
    fn each_word<const N: usize>(
        &mut self,
        starts: [Address; N],
        words: u32,
        step: impl Fn(&mut Self, [Address; N]),
    ) {
        if words <= MAX_UNROLLED {
            for offset in 0..words {
                step(self, starts.map(|start| self.plus(start, offset)));
            }
            return;
        }
        let pointers = starts.map(|start| {
            let value = self.address_value(start);
            self.copied(value)
        });
        let end = self.binary(Operation::Add, Operand::Register(pointers[0]), Operand::number(words));
        let targets = [self.block(), self.block()];
        self.loops += 1;
        self.start(targets[0]);
        step(self, pointers.map(Address::at));
        for to in pointers {
            self.push(Op::Unary { operation: Operation::Inc, to, from: Operand::Register(to) });
        }
        self.end(Op::Branch {
            condition: Condition::NotEqual,
            left: pointers[0],
            right: Operand::Register(end),
            targets,
        });
        self.loops -= 1;
        self.start(targets[1]);
    }
}
