//! The memory bus. Ports, and addresses with no memory, are the micro engine's.

use std::mem::offset_of;

use cranelift_codegen::ir::Value;
use cranelift_codegen::ir::condcodes::IntCC::*;
use cranelift_codegen::ir::types::{I8, I32, I64};

use super::Translator;
use super::emit::Binary::*;
use super::emit::{Emitter, Val};
use super::way::Way;
use crate::arch::Word;
use crate::jit::context::{Context, INSTRUCTION};
use crate::jit::paths::Reason;
use crate::machine::PAGE_WORDS;

const WORD_BYTES: usize = size_of::<Word>();

/// A register's value, and what the plus-one unit adds to it.
pub type Address = (Val, u32);

/// Notes a write to a word of RAM, by its index.
pub fn mark_page(emit: &mut Emitter, context: Value, index: Value) {
    let page = ins!(emit, ushr(index, emit.long(PAGE_WORDS.ilog2().into())));
    let flags = emit.load(I64, context, offset_of!(Context, touched));
    let (flag, set) = (emit.element(flags, page, 1), ins!(emit, iconst(I8, 1)));
    emit.store(set, flag, 0);
}

impl Translator<'_> {
    fn ram_index(&mut self, address: Val) -> Val {
        self.emit.binary(Sub, address, self.width.ram_base())
    }

    /// Where the host has the word at an address, and the offset in bytes. Both halves of a cell
    /// are checked at once, so the last word of RAM counts as outside it.
    fn in_ram(&mut self, way: &mut Way, (base, plus): Address, reason: Reason) -> Option<(Value, usize)> {
        if let Some((_, host)) = way.cells.iter().find(|(known, _)| Val::Dynamic(*known) == base) {
            return Some((*host, plus as usize * WORD_BYTES));
        }
        let index = self.ram_index(base);
        let outside = self.emit.compare(UnsignedGreaterThanOrEqual, index, self.hardware.dimensions.ram - 1);
        self.exit_if(way, outside, reason)?;
        let index = self.emit.value(index);
        let host = self.emit.element(self.ram, index, WORD_BYTES);
        if let Val::Dynamic(base) = base {
            way.cells.push((base, host));
        }
        Some((host, plus as usize * WORD_BYTES))
    }

    pub(super) fn read(&mut self, way: &mut Way, address @ (base, plus): Address) -> Option<Val> {
        let in_rom = base.known().and_then(|base| self.width.rom_index(base.checked_add(plus)?));
        if let Some(index) = in_rom {
            return Some(self.hardware.rom.words()[index].into());
        }
        let wide = self.hardware.word(way.at).steps_pc()
            || self.places.reads_wide(self.hardware, way.at, way.known(INSTRUCTION));
        if wide && base.known().is_none() {
            return self.read_either(way, address);
        }
        let (host, offset) = self.in_ram(way, address, Reason::NarrowRead(self.place))?;
        Some(Val::Dynamic(self.emit.load(I32, host, offset)))
    }

    fn read_either(&mut self, way: &Way, (base, plus): Address) -> Option<Val> {
        let (width, address) = (self.width, self.emit.binary(Add, base, plus));
        // An address in ROM has no bits but those of its bank and of its place in that.
        let within = (1 << width.rom_bank_bits()) - 1;
        let stray = self.emit.binary(And, address, !(width.tagged(7) | within));
        let (stray, done) = (self.emit.value(stray), self.emit.new_block(false));
        let elsewhere = self.emit.fork(stray, false);

        let bank = self.emit.binary(Right, address, width.tag_shift() - width.rom_bank_bits());
        let (bank, low) =
            (self.emit.binary(And, bank, 7 << width.rom_bank_bits()), self.emit.binary(And, address, within));
        let (index, rom) =
            (self.emit.binary(Or, bank, low), self.emit.long(self.hardware.rom.words().as_ptr() as i64));
        self.load_into(done, rom, index);

        self.emit.block = elsewhere;
        let index = self.ram_index(address);
        let outside = self.emit.compare(UnsignedGreaterThanOrEqual, index, self.hardware.dimensions.ram);
        self.exit_if(way, outside, Reason::Step)?;
        self.load_into(done, self.ram, index);
        self.emit.block = done;
        Some(Val::Dynamic(self.emit.parameter(done, I32)))
    }

    fn load_into(&mut self, block: cranelift_codegen::ir::Block, array: Value, index: Val) {
        let index = self.emit.value(index);
        let host = self.emit.element(array, index, WORD_BYTES);
        let word = self.emit.load(I32, host, 0);
        self.emit.jump(block, &[word]);
    }

    /// Checks the address of a write, before the step has changed anything.
    pub(super) fn prepare_write(&mut self, way: &mut Way, address: Address) -> Option<(Value, usize)> {
        self.in_ram(way, address, Reason::Step)
    }

    pub(super) fn write(
        &mut self,
        way: &mut Way,
        (base, plus): Address,
        (host, offset): (Value, usize),
        val: Val,
    ) {
        let value = self.emit.value(val);
        self.emit.store(value, host, offset);
        // It may have been the home of a word that has spilled.
        let on_chip = way
            .pushed
            .iter()
            .rev()
            .take_while(|(_, buried)| *buried < self.hardware.dimensions.stack)
            .count();
        way.pushed.drain(..way.pushed.len() - on_chip);
        if self.helpers.marks_pages {
            let address = self.emit.binary(Add, base, plus);
            let index = self.ram_index(address);
            let index = self.emit.value(index);
            mark_page(&mut self.emit, self.context, index);
        }
    }
}
