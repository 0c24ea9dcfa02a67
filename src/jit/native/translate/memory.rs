//! ROM and RAM. An address that turns out to be elsewhere takes a side exit.

use cranelift_codegen::ir::condcodes::IntCC::{NotEqual, UnsignedGreaterThanOrEqual};
use cranelift_codegen::ir::types::I32;
use cranelift_codegen::ir::{Block, Value};

use super::emit::Binary::{Add, And, Or, Right, Sub};
use super::emit::Val;
use super::helpers::mark_page;
use super::trace::{CheckedAddress, Trace};
use super::translator::Translator;
use crate::arch::Word;
use crate::jit::native::context::INSTRUCTION;
use crate::jit::native::paths::ExitReason;
use crate::jit::native::profile::{self, Reach};

/// What is on the address bus.
#[derive(Clone, Copy)]
pub struct Address {
    pub base: Val,
    /// What the plus-one unit adds: 0 or 1.
    pub offset: u32,
}

impl Address {
    fn byte_offset(self) -> usize {
        self.offset as usize * size_of::<Word>()
    }
}

impl Translator<'_> {
    fn ram_index(&mut self, address: Val) -> Val {
        self.emit.binary(Sub, address, self.width.ram_base())
    }

    /// What the profile has seen of the next step's addresses.
    pub fn reach(&self, trace: &Trace) -> Reach {
        self.profile.reach(profile::site(self.hardware, trace.micro_pc, trace.known(INSTRUCTION)))
    }

    /// Takes a side exit unless `base` is in RAM, and returns its host address. One check serves for
    /// `base` and `base + 1`, so the last word of RAM is left to the micro engine.
    pub fn locate_in_ram(&mut self, trace: &mut Trace, base: Val, reason: ExitReason) -> Option<Value> {
        if let Some(host) = trace.host_address(base) {
            return Some(host);
        }
        let (outside, host) = self.check_bounds(trace, base);
        self.side_exit_if(trace, outside, reason)?;
        Some(host)
    }

    /// Returns the condition that an address is outside RAM, and tells `arm` that it is inside.
    pub fn test_outside_ram(&mut self, arm: &mut Trace, address: Val) -> Val {
        if arm.host_address(address).is_some() { Val::Known(0) } else { self.check_bounds(arm, address).0 }
    }

    /// Returns the condition that `base` is outside RAM, and its host address if it is not. The trace
    /// must go on only in that case.
    fn check_bounds(&mut self, trace: &mut Trace, base: Val) -> (Val, Value) {
        let index = self.ram_index(base);
        let outside = self.emit.compare(UnsignedGreaterThanOrEqual, index, self.hardware.dimensions.ram - 1);
        let index = self.emit.value(index);
        let host = self.emit.element(self.ram, index, size_of::<Word>());
        if let Val::Dynamic(address) = base {
            trace.checked.push(CheckedAddress { address, host });
        }
        (outside, host)
    }

    /// An unknown address is assumed to be in RAM, unless it is PC or this read has been seen in ROM.
    pub fn read(&mut self, trace: &mut Trace, address: Address) -> Option<Val> {
        let word = self.hardware.word(trace.micro_pc);
        if let Val::Known(base) = address.base {
            let sum = base.saturating_add(address.offset);
            if let Some(index) = self.width.rom_index(sum) {
                return Some(self.hardware.rom.words()[index].into());
            }
            if let Some(present) = self.ram_word(sum) {
                let offset = (sum - self.width.ram_base()) as usize * size_of::<Word>();
                let loaded = Val::Dynamic(self.emit.load(I32, self.ram, offset));
                let is_code = word.fetches() || (word.steps_pc() && trace.fixed_operands.contains(&sum));
                return if is_code { self.guard(trace, loaded, present) } else { Some(loaded) };
            }
        } else if word.steps_pc() || self.reach(trace) != Reach::Ram {
            return self.read_rom_or_ram(trace, address);
        }
        let host = self.locate_in_ram(trace, address.base, ExitReason::OutsideRam(self.entry))?;
        Some(Val::Dynamic(self.emit.load(I32, host, address.byte_offset())))
    }

    /// Makes a word of code known, by a side exit if it is not what it was at translation.
    fn guard(&mut self, trace: &Trace, loaded: Val, expected: Word) -> Option<Val> {
        let has_changed = self.emit.compare(NotEqual, loaded, expected);
        self.side_exit_if(trace, has_changed, ExitReason::Overwritten(self.entry))?;
        Some(expected.into())
    }

    fn read_rom_or_ram(&mut self, trace: &Trace, address: Address) -> Option<Val> {
        let width = self.width;
        let address = self.emit.binary(Add, address.base, address.offset);
        // An address in ROM is a bank's number and an offset in that bank, with zeros between them.
        let offset_mask = (1 << width.rom_bank_bits()) - 1;
        let stray_bits = self.emit.binary(And, address, !(width.tagged(7) | offset_mask));
        let stray_bits = self.emit.value(stray_bits);
        let done = self.emit.new_block(false);
        let not_rom = self.emit.fork(stray_bits, false);

        let bank = self.emit.binary(Right, address, width.tag_shift() - width.rom_bank_bits());
        let bank = self.emit.binary(And, bank, 7 << width.rom_bank_bits());
        let offset = self.emit.binary(And, address, offset_mask);
        let index = self.emit.binary(Or, bank, offset);
        let rom = self.emit.long(self.hardware.rom.words().as_ptr() as i64);
        self.load_and_jump(rom, index, done);

        self.emit.block = not_rom;
        let index = self.ram_index(address);
        let outside = self.emit.compare(UnsignedGreaterThanOrEqual, index, self.hardware.dimensions.ram);
        self.side_exit_if(trace, outside, ExitReason::OutsideRam(self.entry))?;
        self.load_and_jump(self.ram, index, done);

        self.emit.block = done;
        Some(Val::Dynamic(self.emit.parameter(done, I32)))
    }

    /// Loads a word of an array, and passes it to a block.
    fn load_and_jump(&mut self, array: Value, index: Val, block: Block) {
        let index = self.emit.value(index);
        let host = self.emit.element(array, index, size_of::<Word>());
        let word = self.emit.load(I32, host, 0);
        self.emit.jump(block, &[word]);
    }

    /// `host` is what [`Translator::locate_in_ram`] gave for the address's base.
    pub fn write(&mut self, trace: &mut Trace, address: Address, host: Value, val: Val) {
        let value = self.emit.value(val);
        self.emit.store(value, host, address.byte_offset());
        // The write may have changed a word that has spilled.
        trace.forget_spilled(self.hardware.dimensions.stack);
        if self.marks_pages {
            let address = self.emit.binary(Add, address.base, address.offset);
            let index = self.ram_index(address);
            let index = self.emit.value(index);
            mark_page(&mut self.emit, self.context, index);
        }
    }
}
