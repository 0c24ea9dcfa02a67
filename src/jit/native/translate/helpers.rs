//! The code that all functions share: the way in from Rust, and the stack unit's slow paths.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC::{Equal, NotEqual, SignedGreaterThan, SignedLessThanOrEqual};
use cranelift_codegen::ir::types::{I8, I32, I64};
use cranelift_codegen::ir::{Function, Type, Value};
use cranelift_codegen::isa::CallConv;

use super::emit::{Emitter, signature};
use crate::jit::native::context::{Context, R0, WORD_BYTES, slot_offset};
use crate::machine::{Hardware, PAGE_WORDS};

/// Functions jump to one another by tail calls.
pub const FUNCTION_CONVENTION: CallConv = CallConv::Tail;
/// A function takes the context, RAM, SP and R0, and returns the number of a side exit.
pub const FUNCTION_PARAMETERS: [Type; 4] = [I64, I64, I64, I32];
/// The stack's helpers keep all of the host's registers, so the code around a call saves none.
pub const HELPER_CONVENTION: CallConv = CallConv::PreserveAll;

/// The addresses of the helpers.
pub struct Helpers {
    /// The convention of the next three, which are written in Rust.
    pub host_convention: CallConv,
    pub compute_flags: usize,
    pub read_bus: usize,
    pub write_bus: usize,
    pub spill: usize,
    /// One for each of [`Pops`].
    pub refill: [usize; Pops::ALL.len()],
}

/// When a read of the stack also pops it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pops {
    Never,
    Always,
    UnlessMark,
    /// On any other word the step is not taken at all.
    OnlyMark,
}

impl Pops {
    pub const ALL: [Self; 4] = [Self::Never, Self::Always, Self::UnlessMark, Self::OnlyMark];
}

/// What Rust calls to enter a function. It takes the function's address and the context.
pub fn trampoline(host_convention: CallConv) -> Function {
    let (mut emit, [code, context]) = Emitter::new(host_convention, [I64; 2], Some(I32));
    let ram = emit.load(I64, context, offset_of!(Context, ram));
    let sp = emit.load(I64, context, offset_of!(Context, sp));
    let r0 = emit.load(I32, context, slot_offset(R0));
    let callee = signature(FUNCTION_CONVENTION, &FUNCTION_PARAMETERS, Some(I32));
    let callee = emit.function.import_signature(callee);
    let call = ins!(emit, call_indirect(callee, code, &[context, ram, sp, r0]));
    let exit = emit.function.dfg.first_result(call);
    ins!(emit, return_(&[exit]));
    emit.function
}

/// The helper for a push at or below `push_guard`. It notes the depth, and writes the oldest word to
/// RAM if the chip is full.
pub fn spill(hardware: &Hardware, marks_pages: bool) -> Function {
    let (mut emit, [context]) = Emitter::new(HELPER_CONVENTION, [I64], None);
    let pushed = emit.load(I64, context, offset_of!(Context, sp));
    let deepest = emit.load(I64, context, offset_of!(Context, deepest));
    let sp = emit.plus(pushed, -WORD_BYTES);
    let deepest = ins!(emit, smin(deepest, sp));
    emit.store(deepest, context, offset_of!(Context, deepest));

    let floor = emit.load(I64, context, offset_of!(Context, floor));
    let floor_if_full = emit.plus(pushed, chip_bytes(hardware));
    let has_room = ins!(emit, icmp(NotEqual, floor, floor_if_full));
    let with_room = emit.fork(has_room, false);

    let read_guard = emit.load(I64, context, offset_of!(Context, read_guard));
    let is_in_ring = ins!(emit, icmp(SignedGreaterThan, floor, read_guard));
    let after = emit.begin_cold(is_in_ring);
    copy_from_ring(&mut emit, context, floor);
    emit.end_cold(after);
    let next_oldest = overflow(&mut emit, hardware, marks_pages, context, pushed);
    let read_guard = ins!(emit, smin(read_guard, next_oldest));
    emit.store(read_guard, context, offset_of!(Context, read_guard));
    ins!(emit, return_(&[]));

    emit.block = with_room;
    let mut guard = emit.plus(floor, -chip_bytes(hardware));
    for bound in [deepest, emit.load(I64, context, offset_of!(Context, limit))] {
        guard = ins!(emit, smax(guard, bound));
    }
    emit.store(guard, context, offset_of!(Context, push_guard));
    ins!(emit, return_(&[]));
    emit.function
}

/// Writes a full chip's oldest word from the window to its home. Returns the new `floor`.
pub fn overflow(
    emit: &mut Emitter,
    hardware: &Hardware,
    marks_pages: bool,
    context: Value,
    pushed: Value,
) -> Value {
    let floor = emit.plus(pushed, chip_bytes(hardware));
    let oldest = emit.load(I32, floor, 0);
    let home = home_of(emit, context, floor);
    emit.store(oldest, home, 0);
    if marks_pages {
        let ram = emit.load(I64, context, offset_of!(Context, ram));
        let bytes = ins!(emit, isub(home, ram));
        let index = emit.divide(bytes, WORD_BYTES as usize);
        mark_page(emit, context, index);
    }
    emit.increase(context, offset_of!(Context, overflows), 1);
    emit.increase(context, offset_of!(Context, budget), -i64::from(hardware.dimensions.latency));
    // The chip is still full.
    let sp = emit.plus(pushed, -WORD_BYTES);
    emit.store(sp, context, offset_of!(Context, push_guard));
    let floor = emit.plus(pushed, chip_bytes(hardware) - WORD_BYTES);
    emit.store(floor, context, offset_of!(Context, floor));
    floor
}

/// The helper for a read above `read_guard`. It brings the word into the window, from the ring if it
/// is on the chip, and otherwise from its home.
pub fn refill(hardware: &Hardware, pops: Pops) -> Function {
    let (mut emit, [context]) = Emitter::new(HELPER_CONVENTION, [I64], None);
    let wanted = emit.load(I64, context, offset_of!(Context, sp));
    let floor = emit.load(I64, context, offset_of!(Context, floor));
    let is_on_chip = ins!(emit, icmp(SignedLessThanOrEqual, wanted, floor));
    let off_chip = emit.begin_cold(is_on_chip);
    copy_from_ring(&mut emit, context, wanted);
    emit.store(wanted, context, offset_of!(Context, read_guard));
    ins!(emit, return_(&[]));

    emit.block = off_chip;
    read_home(&mut emit, hardware, pops, context, wanted);
    ins!(emit, return_(&[]));
    emit.function
}

/// Brings a word that is not on the chip from its home to the window, and counts that.
pub fn read_home(emit: &mut Emitter, hardware: &Hardware, pops: Pops, context: Value, wanted: Value) {
    let home = home_of(emit, context, wanted);
    let word = emit.load(I32, home, 0);
    emit.store(word, wanted, 0);
    let count = |emit: &mut Emitter, is_popped: bool| {
        emit.increase(context, offset_of!(Context, budget), 1 - i64::from(hardware.dimensions.latency));
        if is_popped {
            emit.increase(context, offset_of!(Context, underflows), 1);
            emit.increase(context, offset_of!(Context, push_guard), WORD_BYTES);
            emit.store(wanted, context, offset_of!(Context, floor));
            emit.store(wanted, context, offset_of!(Context, read_guard));
        } else {
            emit.increase(context, offset_of!(Context, read_misses), 1);
        }
    };
    if matches!(pops, Pops::Never | Pops::Always) {
        return count(emit, pops == Pops::Always);
    }

    let mark = emit.value(hardware.width().null().into());
    let is_mark = ins!(emit, icmp(Equal, word, mark));
    let on_mark = emit.fork(is_mark, false);
    let done = emit.new_block(false);
    // Where only the mark is popped, any other word takes a side exit, and the micro engine counts the step.
    if pops == Pops::UnlessMark {
        count(emit, true);
    }
    emit.jump(done, &[]);
    emit.block = on_mark;
    count(emit, pops == Pops::OnlyMark);
    emit.end_cold(done);
}

/// Notes a write to the word at `index` in RAM.
pub fn mark_page(emit: &mut Emitter, context: Value, index: Value) {
    let page = emit.divide(index, PAGE_WORDS);
    let flags = emit.load(I64, context, offset_of!(Context, touched));
    let flag = emit.element(flags, page, size_of::<bool>());
    let set = ins!(emit, iconst(I8, 1));
    emit.store(set, flag, 0);
}

/// Fills a place in the window with the chip's word.
fn copy_from_ring(emit: &mut Emitter, context: Value, in_window: Value) {
    let to_machine = emit.load(I64, context, offset_of!(Context, to_machine));
    let home = ins!(emit, iadd(in_window, to_machine));
    let offset = ins!(emit, band(home, emit.load(I64, context, offset_of!(Context, ring_mask))));
    let in_ring = ins!(emit, iadd(offset, emit.load(I64, context, offset_of!(Context, ring))));
    let word = emit.load(I32, in_ring, 0);
    emit.store(word, in_window, 0);
}

/// The host address in RAM of a word in the window.
fn home_of(emit: &mut Emitter, context: Value, in_window: Value) -> Value {
    let to_home = emit.load(I64, context, offset_of!(Context, to_home));
    ins!(emit, iadd(in_window, to_home))
}

pub fn chip_bytes(hardware: &Hardware) -> i64 {
    i64::from(hardware.dimensions.stack) * WORD_BYTES
}
